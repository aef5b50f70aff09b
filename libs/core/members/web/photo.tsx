import { Avatar } from '@mantine/core';
import { lazy } from 'react';
import { api } from '@chancery/api-client';
import { ConfirmDialog, DialogButton } from '@chancery/ui';
import type { MemberProps } from './member-words';

const PhotoDialog = lazy(() => import('./photo-dialog'));

export const Photo = ({ member: { photo_url, sca_name } }: MemberProps) =>
  photo_url && <Avatar src={photo_url} alt={`Photo of ${sca_name}`} size={88} radius="md" />;

export const PhotoButton = ({ member }: MemberProps) => (
  <DialogButton label="Photo" aria-label={member.photo_url ? 'Change photo' : 'Add a photo'} task="photo">
    <PhotoDialog member={member} />
  </DialogButton>
);

export const RemovePhoto = ({ member }: MemberProps) => (
  <DialogButton label="Remove photo">
    <ConfirmDialog
      title="Remove the photo?"
      submitLabel="Remove it"
      submit={() => api.delete('/members/{id}/photo', { path: { id: member.public_id } })}
      done="The photo is deleted."
    >
      It is deleted from the record and from the card.
    </ConfirmDialog>
  </DialogButton>
);
