import { randomBytes } from 'node:crypto';
import { Command, Option } from 'commander';
import { Administrators } from '@chancery/auth/api';
import { type DataOptions, onKingdom, withKingdom } from './environment';

interface AccountOptions extends DataOptions {
  email: string;
  password?: string;
  name: string;
  removeSecondFactor?: boolean;
}

/** Without a password one is made up and printed, which keeps it out of the shell's history. */
function accountCommand(
  name: string,
  act: (administrators: Administrators, options: AccountOptions, password: string) => Promise<string>,
) {
  return onKingdom(new Command(name))
    .addOption(
      new Option('--email <address>', 'the account’s address').env('CHANCERY_ADMIN_EMAIL').makeOptionMandatory(),
    )
    .addOption(
      new Option('--password <password>', 'default: a random one, printed once').env('CHANCERY_ADMIN_PASSWORD'),
    )
    .action(async (options: AccountOptions) => {
      const password = options.password ?? randomBytes(15).toString('base64url');
      console.log(await withKingdom(options, (app) => act(app.get(Administrators), options, password)));
      if (options.password === undefined) console.log(`Password: ${password}`);
    });
}

const create = accountCommand('create', async (administrators, { name, email }, password) => {
  await administrators.createNew({ sca_name: name, email_address: email, password });
  return `${email} is now a super user.`;
})
  .description('make a super user who is under no conditions')
  .option('--name <name>', 'the SCA name', 'Administrator');

const resetPassword = accountCommand('reset-password', async (administrators, options, password) => {
  const { email, removeSecondFactor } = options;
  await administrators.resetPassword(email, password, removeSecondFactor);
  return `${email} has a new password, and is signed out everywhere.`;
})
  .description('set any account’s password')
  .option('--remove-second-factor', 'for someone who has lost theirs');

export const adminCommand = new Command('admin')
  .description('get back in')
  .addCommand(create)
  .addCommand(resetPassword);
