import { Domain } from '@chancery/platform';
import { FirstSteps } from './first-steps';
import { HomeController } from './home.controller';
import { MyRoles } from './my-roles';

@Domain({
  name: 'Home',
  description: 'Navigation, and what needs the reader.',
  controllers: [HomeController],
  providers: [FirstSteps, MyRoles],
  navigation: [
    { label: 'Home', path: '/', order: 1, icon: 'home', access: 'signed-in' },
    { label: 'My record', path: '/me', order: 2, icon: 'me', access: 'signed-in' },
  ],
})
export class HomeModule {}
