import { PasswordField } from '@chancery/ui';

export const NewPassword = () => (
  <PasswordField
    name="password"
    label="New password"
    description="At least 12 characters. A few unrelated words make a good one."
    autoComplete="new-password"
    required
  />
);

export const CurrentPassword = () => (
  <PasswordField name="current_password" label="Current password" autoComplete="current-password" required />
);
