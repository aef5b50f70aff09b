/** A gathering for each five members, from eight years back to two ahead, with ten RSVPs each. One in five is published. */
export const gatherings = (members: number) => `
  INSERT INTO gathering_types (id, name) SELECT n, 'Type ' || n FROM generate_series(1, 5) n;
  INSERT INTO gathering_activities (id, name) SELECT n, 'Pastime ' || n FROM generate_series(1, 10) n;
  INSERT INTO gatherings (id, name, search_name, branch_id, gathering_type_id, location, description, timezone, start_date, end_date,
      first_day, last_day, starts_at, ends_at, published_on)
    SELECT n, 'Gathering ' || n, name_key('Gathering ' || n), 10 + n % 190, 1 + n / 5 % 5, n || ' Mill Road, Fairview', repeat('All are welcome. ', 20),
      'UTC', day::text, (day + n % 2)::text, day, day + n % 2, day, day + n % 2 + 1, CASE WHEN n % 5 = 0 THEN now() END
    FROM generate_series(1, ${members / 5}) n, LATERAL (SELECT current_date - 2920 + (n * 3650.0 / ${members / 5})::int AS day) dated;
  INSERT INTO gathering_offerings (gathering_id, gathering_activity_id) SELECT id, 1 + (id + n) % 10 FROM gatherings, generate_series(1, 3) n;
  INSERT INTO gathering_schedule (gathering_id, display_title, start_datetime)
    SELECT id, 'Hour ' || n, first_day || 'T1' || n || ':00' FROM gatherings, generate_series(1, 3) n;
  INSERT INTO gathering_staff (gathering_id, member_id, role, is_steward, email)
    SELECT id, 7 * (1 + id % ${Math.floor(members / 35)}), 'Steward', TRUE, 'steward@example.org' FROM gatherings;
  INSERT INTO gathering_attendances (gathering_id, member_id, share_with_kingdom, share_with_hosting_group)
    SELECT id, 1 + (id * 13 + n * 499) % ${members}, n % 3 = 0, n % 2 = 0 FROM gatherings, generate_series(1, 10) n`;
