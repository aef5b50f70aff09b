import { Domain } from '@chancery/platform';
import { createForecast, DIGEST, DIGEST_DAYS, DigestRefusal, WeeklyDigest } from './digest';
import { Forecast } from './forecast';
import { ForecastController } from './forecast.controller';
import { PowerLapses } from './power-lapses';
import { Remedies } from './remedies';

@Domain({
  name: 'Forecast',
  description: 'Who will lose which power, and what will be left uncovered.',
  controllers: [ForecastController],
  providers: [Forecast, Remedies, PowerLapses, WeeklyDigest],
  entities: [DigestRefusal],
  migrations: [createForecast],
  settings: [DIGEST_DAYS],
  mail: [DIGEST],
  navigation: [{ label: 'Forecast', path: '/forecast', order: 1.5, icon: 'forecast', access: 'signed-in' }],
})
export class ForecastModule {}
