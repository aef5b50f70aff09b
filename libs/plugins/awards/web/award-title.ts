export const awardTitle = ({ award, specialty }: { award: { name: string }; specialty: string | null }): string =>
  specialty ? `${award.name} (${specialty})` : award.name;
