import { BarChart } from '@mantine/charts';
import '@mantine/charts/styles.css';
import { SimpleGrid, VisuallyHidden } from '@mantine/core';
import type { Schemas } from '@chancery/api-client';
import { Empty, monthName, Section } from '@chancery/ui';

interface ChartProps {
  title: string;
  data: ({ label: string } & Record<string, string | number>)[];
  series: string[];
  /** Names along the side rather than months along the foot. */
  sideways?: boolean;
}

const COLOURS = ['accent.6', 'orange.7'];

function Chart({ title, data, series, sideways }: ChartProps) {
  return (
    <Section title={title}>
      <BarChart
        aria-hidden
        accessibilityLayer={false}
        h={sideways ? 60 + 28 * data.length : 220}
        data={data}
        dataKey="label"
        type="stacked"
        orientation={sideways ? 'vertical' : 'horizontal'}
        yAxisProps={{ width: sideways ? 140 : 36 }}
        withLegend={series.length > 1}
        series={series.map((name, index) => ({ name, color: COLOURS[index] }))}
      />
      <VisuallyHidden>
        {data.map((point) => `${point.label}: ${series.map((name) => `${name} ${point[name]}`).join(', ')}. `)}
      </VisuallyHidden>
    </Section>
  );
}

export default function ReportCharts({ report: { months, workload } }: { report: Schemas['ActivityReport'] }) {
  if (!workload.length)
    return (
      <Section>
        <Empty title="No request was answered in these twelve months" />
      </Section>
    );
  const byMonth = months.map(({ month, approved, denied, median_days }) => ({
    label: monthName(Number(month.slice(5))).slice(0, 3),
    Days: median_days,
    'Per cent': Math.round((100 * approved) / (approved + denied)),
  }));
  return (
    <>
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        <Chart title="Median days to an answer" data={byMonth} series={['Days']} />
        <Chart title="Answers that approve, per cent" data={byMonth} series={['Per cent']} />
      </SimpleGrid>
      <Chart
        sideways
        title="Approvers’ workload"
        data={workload.map(({ approver, answered, waiting }) => ({
          label: approver,
          Answered: answered,
          Waiting: waiting,
        }))}
        series={['Answered', 'Waiting']}
      />
    </>
  );
}
