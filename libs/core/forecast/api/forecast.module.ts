import { Domain, Sections } from '@chancery/platform';
import { RbacAbilities } from '@chancery/rbac/api';
import { createForecast, DIGEST, DIGEST_DAYS, WeeklyDigest } from './digest';
import { DigestChoices, DigestRefusal, UNSUBSCRIBE_PATH } from './digest-choice';
import { DigestRecords } from './digest-records';
import { Forecast } from './forecast';
import { ForecastController } from './forecast.controller';
import { PowerLapses } from './power-lapses';
import { Remedies } from './remedies';
import { UnsubscribeController } from './unsubscribe.controller';

@Domain({
  name: 'Forecast',
  description: 'Who will lose which power, and what will be left uncovered.',
  controllers: [ForecastController, UnsubscribeController],
  rootPaths: [UNSUBSCRIBE_PATH],
  providers: [DigestRecords, Forecast, Remedies, PowerLapses, WeeklyDigest, DigestChoices],
  entities: [DigestRefusal],
  migrations: [createForecast],
  settings: [DIGEST_DAYS],
  mail: [DIGEST],
  navigation: [
    {
      label: 'Forecast',
      path: '/forecast',
      place: Sections.officers,
      listedFor: [RbacAbilities.check],
      keywords: 'ending lapse expire soon',
      words: ['warrant'],
      order: 35,
      icon: 'forecast',
      access: 'signed-in',
    },
  ],
})
export class ForecastModule {}
