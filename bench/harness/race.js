// The speed of a shared machine drifts, so times are only ever compared within a round.
import { median } from "./measure.js";
import { figure, likelyRange, table } from "./report.js";

/** One ratio for each round that both took part in. */
const ratiosOf = (one, other) =>
  one.times.slice(0, other.times.length).map((time, round) => time / other.times[round]);

/**
 * Plays rounds, where `play` gives a time for each player. An entrant's `time` is its median ratio to the first
 * entrant, at that one's median time. A peer leaves after the first round if it took over `farBehind` times as long
 * as the fastest peer.
 */
export function race(entrants, play, { rounds, farBehind = Infinity }) {
  if (entrants.length === 0) return [];
  const results = play(entrants).map((time, index) => ({ ...entrants[index], times: [time] }));
  const [first] = results;
  const limit = farBehind * Math.min(...results.filter(({ ours }) => !ours).map(({ times }) => times[0]));
  const players = results.filter((result) => result === first || result.ours || result.times[0] <= limit);
  for (let round = 1; round < rounds; round++)
    play(players).forEach((time, index) => players[index].times.push(time));
  return results.map((result) => ({
    ...result,
    time: median(ratiosOf(result, first)) * median(first.times),
  }));
}

/** How one result stands against each peer, the fastest first. */
function against(own, results) {
  return results
    .filter(({ ours, baseline }) => !ours && !baseline)
    .map((peer) => ({ peer: peer.name, ratios: ratiosOf(own, peer) }))
    .map((standing) => ({ ...standing, ratio: median(standing.ratios) }))
    .toSorted((a, b) => b.ratio - a.ratio);
}

/** A table of our entries against the fastest peer of each race, and a loss for each that any peer is ahead of. */
export function standings(races) {
  const entries = races
    .flatMap(({ title, results }) =>
      results
        .filter(({ ours }) => ours)
        .map((own) => ({
          title: own.name === "inlaid" ? title : `${title} (${own.name})`,
          peers: against(own, results),
        })),
    )
    .filter(({ peers }) => peers.length > 0);
  const rows = entries.map(({ title, peers: [{ peer, ratio, ratios }] }) => [
    title,
    peer,
    figure(ratio),
    likelyRange(ratios),
  ]);
  const losses = entries.flatMap(({ title, peers }) => {
    const ahead = peers.filter(({ ratio }) => Number(ratio.toFixed(2)) > 1);
    const times = ahead.map(({ peer, ratio }) => `${figure(ratio)} times that of ${peer}`);
    return ahead.length > 0 ? [`${title}: the time is ${times.join(", ")}.`] : [];
  });
  const header = ["inlaid on", "fastest peer", "time against it", "likely range"];
  return { blocks: rows.length > 0 ? [table(header, rows, 2)] : [], losses };
}
