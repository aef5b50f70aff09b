import { Domain, Sections } from '@chancery/platform';
import { ChecklistController } from './checklist.controller';
import { FindController, TaskFinder } from './find.controller';
import { FirstSteps } from './first-steps';
import { GuideController } from './guide.controller';
import { HomeController } from './home.controller';
import { Menu } from './menu';
import { MyRoles } from './my-roles';
import { NavigationController } from './navigation.controller';

@Domain({
  name: 'Home',
  description: 'Navigation, and what needs the reader.',
  controllers: [HomeController, ChecklistController, NavigationController, GuideController, FindController],
  providers: [Menu, TaskFinder, FirstSteps, MyRoles],
  navigation: [
    { label: 'Home', path: '/', bar: 'Home', order: 1, icon: 'home', access: 'open' },
    {
      label: 'My record',
      path: '/me',
      place: Sections.me,
      keywords: 'profile details membership',
      order: 2,
      icon: 'me',
      access: 'signed-in',
    },
  ],
})
export class HomeModule {}
