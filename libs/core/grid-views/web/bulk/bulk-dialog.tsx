import { Button, CopyButton, Group, Stack, Text, Textarea } from '@mantine/core';
import { type ReactNode, use, useEffect, useState } from 'react';
import { api, type Schemas, useCommand } from '@chancery/api-client';
import { count, Dialog, DialogContext, Failure, Form, LinkButton, Loading, Row, Rows, StatusBadge } from '@chancery/ui';

type Report = Schemas['BulkReport'];

export interface BulkTarget {
  grid: string;
  action: Schemas['GridBulkActionState'];
  ids: string[];
  onDone(): void;
}

declare module '@chancery/ui' {
  interface SlotRecords {
    /** By the key of a bulk action that takes input: a `BulkDialog` with its fields. */
    'grid.dialogs': BulkTarget;
  }
}

const passed = ({ rows }: Report) => rows.filter(({ refusal }) => !refusal);
const takeFocus = (element: HTMLElement | null) => element?.focus();

function Outcomes({ report }: { report: Report }) {
  const refused = report.rows.filter(({ refusal }) => refusal);
  const [done, not] = report.dry_run ? ['can be done', 'will be left out'] : ['done', 'left out'];
  return (
    <>
      <Text fw={600} tabIndex={-1} ref={takeFocus} className="grid-outcome">
        {report.dry_run && 'Nothing has changed yet. '}
        {passed(report).length} {done}
        {refused.length > 0 && `, ${refused.length} ${not}`}.
      </Text>
      <div className="grid-outcomes" tabIndex={0} role="group" aria-label="Each row">
        <Rows>
          {[...refused, ...passed(report)].map(({ id, name, refusal, message }) => (
            <Row key={id} title={name ?? 'A row'} aside={refusal && <StatusBadge status="Left out" tone="bad" />}>
              {message}
            </Row>
          ))}
        </Rows>
      </div>
    </>
  );
}

/** Asks for an action's input, shows what it would do to each row, and then reports what it did. The children are its fields. */
export function BulkDialog({
  record: { grid, action, ids, onDone },
  initial = {},
  children,
}: {
  record: BulkTarget;
  initial?: object;
  children?: ReactNode;
}) {
  const close = use(DialogContext);
  const [input, setInput] = useState(initial);
  const [report, setReport] = useState<Report>();
  const send = async (body: Schemas['BulkInput']) =>
    setReport(await api.post('/grids/{key}/actions/{action}', { path: { key: grid, action: action.key }, body }));
  const { mutate, error, isPending, reset } = useCommand(send);
  const asks = Boolean(children);
  useEffect(() => {
    if (!asks) mutate({ ids, dry_run: true });
  }, [asks, ids, mutate]);

  // Only what the preview passed is sent, so that nothing happens which the reader was told would not.
  const confirm = (preview: Report) =>
    mutate(
      { ids: passed(preview).map(({ id }) => id), input: input as Record<string, unknown> },
      {
        onSuccess() {
          setReport(
            (result) =>
              result && { ...result, rows: [...preview.rows.filter(({ refusal }) => refusal), ...result.rows] },
          );
          onDone();
        },
      },
    );
  const back = () => {
    reset();
    setReport(undefined);
  };

  return (
    <Dialog title={`${action.label}: ${count(ids.length, 'row')}`}>
      {asks && !report ? (
        <Form
          initial={input}
          submitLabel="Preview"
          onCancel={close}
          submit={(values) => {
            setInput(values);
            return send({ ids, input: values as Record<string, unknown>, dry_run: true });
          }}
        >
          {children}
        </Form>
      ) : (
        <Stack gap="sm">
          {report ? <Outcomes key={String(report.dry_run)} report={report} /> : !error && <Loading />}
          {report?.text && (
            <Textarea
              label="To copy"
              readOnly
              rows={3}
              value={report.text}
              onFocus={(event) => event.currentTarget.select()}
            />
          )}
          {error && <Failure error={error} />}
          <Group justify="flex-end" gap="xs">
            <Button variant="default" disabled={isPending && !!report} onClick={report?.dry_run && asks ? back : close}>
              {report?.dry_run ? (asks ? 'Back' : 'Cancel') : 'Done'}
            </Button>
            {report?.dry_run && passed(report).length > 0 && (
              <Button loading={isPending} onClick={() => confirm(report)}>
                {action.label} ({passed(report).length})
              </Button>
            )}
            {report?.link && (
              <LinkButton to={report.link} variant="filled">
                Open it
              </LinkButton>
            )}
            {report?.text && (
              <CopyButton value={report.text}>
                {({ copied, copy }) => <Button onClick={copy}>{copied ? 'Copied' : 'Copy'}</Button>}
              </CopyButton>
            )}
          </Group>
        </Stack>
      )}
    </Dialog>
  );
}
