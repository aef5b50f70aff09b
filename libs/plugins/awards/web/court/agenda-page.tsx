import { AgendaFrame } from './agenda-frame';
import { AgendaView } from './agenda-view';
export default function AgendaPage() {
  return (
    <AgendaFrame title={({ name }) => `Court at ${name}`}>{(agenda) => <AgendaView agenda={agenda} />}</AgendaFrame>
  );
}
