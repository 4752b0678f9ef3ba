import { match, partialEnum } from 'partial-enum/macro';

// Every file in pages/ is a route, so this enum's stub is ../pages.hours.enum.gen.ts.
export const Hours: Hours.Factory = partialEnum`Closed, Open { until: string }`;

export const getStaticProps = () => ({ props: { hours: Hours.Open({ until: '22:00' }) } });

export default function HoursPage({ hours }: { hours: Hours }) {
  return <h1>{match(Hours, hours, { Closed: () => 'Closed', Open: ({ until }) => `Open until ${until}` })}</h1>;
}
