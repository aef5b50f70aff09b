import {
  alsoCalled,
  birthColumn,
  codeColumn,
  dayColumn,
  emailColumn,
  integerColumn,
  legalNameColumn,
  monthColumn,
  requiredColumn,
  type SheetValues,
  textColumn,
} from '@chancery/platform';

// prettier-ignore
export const NUMBER_COLUMN = alsoCalled(
  codeColumn(['Member Number', 'Membership Number', 'Member No', 'Membership No'], 50),
  'SCA #', 'SCA No', 'SCA Member #', 'SCA Membership #', 'Member ID', 'Membership ID', 'SCA ID', 'Member Num', 'Mem #',
  'Mbr #', 'Card #',
);

// prettier-ignore
export const EXPIRY_COLUMN = alsoCalled(
  dayColumn('Expiration Date', 'Membership Ends', 'Membership Expires', 'Membership Expiration', 'Expiration', 'Expiry',
    'Expiry Date', 'Expires'),
  'Membership Expiration Date', 'Membership Expiry', 'Membership Exp', 'Membership Exp Date', 'Exp Date', 'Exp',
  'Expires On', 'Expire Date', 'Valid Through', 'Valid Thru', 'Valid Until', 'Valid To', 'Good Through', 'Good Thru',
  'Paid Through', 'Renewal Date',
);

// prettier-ignore
export const MEMBER_COLUMNS = {
  sca_name: alsoCalled(textColumn(['SCA Name', 'Society Name']), 'Persona Name', 'Persona', 'Known As', 'Name'),
  email_address: alsoCalled({ ...requiredColumn(emailColumn('Email', 'Email Address')), mayBeEmpty: true }, 'Primary Email', 'Contact Email', 'Email Addr'),
  branch: alsoCalled(textColumn(['Branch', 'Home Branch', 'Branch Name']), 'Local Group', 'Home Group', 'Local Branch', 'SCA Group', 'Group', 'Chapter'),
  title: textColumn(['Title']),
  pronouns: alsoCalled(textColumn(['Pronouns']), 'Preferred Pronouns'),
  pronunciation: textColumn(['Pronunciation']),
  legal_name: alsoCalled(legalNameColumn('Legal Name'), 'Full Legal Name', 'Modern Name', 'Mundane Name', 'Real Name', 'Full Name', 'Name'),
  first_name: alsoCalled(textColumn(['First Name', 'Legal First Name', 'Given Name']), 'Modern First Name', 'Mundane First Name', 'Legal First', 'First', 'Forename'),
  middle_name: alsoCalled(textColumn(['Middle Name']), 'Middle', 'Middle Initial'),
  last_name: alsoCalled(textColumn(['Last Name', 'Legal Last Name', 'Surname', 'Family Name']), 'Modern Last Name', 'Mundane Last Name', 'Legal Last', 'Last'),
  membership_number: NUMBER_COLUMN,
  membership_expires_on: EXPIRY_COLUMN,
  street_address: alsoCalled(textColumn(['Street Address', 'Address', 'Street']), 'Mailing Address', 'Home Address', 'Address 1', 'Address Line 1'),
  city: alsoCalled(textColumn(['City', 'Town']), 'Suburb'),
  state: alsoCalled(textColumn(['State', 'Province', 'State or Region']), 'State/Province', 'ST'),
  zip: alsoCalled(codeColumn(['Zip', 'Zip Code', 'Postcode', 'Postal Code']), 'Zip/Postal Code', 'Postal'),
  phone_number: alsoCalled(codeColumn(['Phone', 'Telephone']), 'Phone No', 'Tel', 'Mobile', 'Mobile Phone', 'Cell', 'Cell Phone', 'Home Phone'),
  date_of_birth: alsoCalled(birthColumn('Date of Birth'), 'DOB', 'Birth Date', 'Birthday', 'Born'),
  birth_month: alsoCalled(monthColumn('Birth Month'), 'Month of Birth'),
  birth_year: alsoCalled(integerColumn(['Birth Year'], 1900, 8000), 'Year of Birth'),
  background_check_expires_on: alsoCalled(dayColumn('Background Check Ends', 'Background Check Expiration'), 'Background Check Expires', 'Background Check Expiry', 'Background Check Exp'),
};

export type MemberValues = SheetValues<typeof MEMBER_COLUMNS>;

/** Spreads a whole name and a date of birth over the record's own fields. A column for one such field comes first. */
export function spreadParts(values: MemberValues): Omit<MemberValues, 'legal_name' | 'date_of_birth'> {
  if (!values.legal_name && !values.date_of_birth) return values;
  for (const [field, part] of Object.entries({ ...values.legal_name, ...values.date_of_birth }))
    if (part !== undefined && !(field in values)) Object.assign(values, { [field]: part });
  delete values.legal_name;
  delete values.date_of_birth;
  return values;
}
