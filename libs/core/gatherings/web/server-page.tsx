import { useEffect } from 'react';
import { Loading } from '@chancery/ui';

/** For a link within the app to a page that the server writes. */
export default function ServerPage() {
  useEffect(() => location.reload(), []);
  return <Loading />;
}
