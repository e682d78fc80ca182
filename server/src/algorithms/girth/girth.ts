import { buildGraph, type EdgeList } from '../../graph/graph';
import { cyclicCore, type Core } from '../../graph/subgraph';
import { checkedWeights } from '../../graph/weights';
import { demand, settingsFrom, type Settings } from '../settings';
import { additiveGirth } from './additive';
import { autoGirth } from './auto';
import { GirthBounds, type Limits } from './bounds';
import { bypassChains } from './chains';
import { anyCycle, type Cycle } from './cycle';
import { deterministicGirth } from './deterministic';
import { exactGirth, lightestSelfLoop } from './exact';
import { factorTwoGirth } from './factor-two';
import { quickLowerBound } from './lower-bound';
import { DEFAULT_EPSILON, DEFAULT_EXPONENT, GIRTH_METHODS, type GirthMethod } from './methods';
import { multiplicativeGirth } from './multiplicative';

export interface GirthOptions extends Partial<Settings>, Limits {
  readonly method?: GirthMethod;
  /** The additive methods aim at an error of about n^exponent. */
  readonly exponent?: number;
  /** The deterministic method's relative error. */
  readonly epsilon?: number;
}

export interface Girth {
  /** Absent only if the graph is acyclic. */
  readonly cycle?: Cycle;
  /** Proved, whatever the method, constants and limits. Infinity if the graph is acyclic. */
  readonly lowerBound: number;
  /** The lower bound meets the cycle's length. */
  readonly exact: boolean;
  readonly method: GirthMethod;
  /** A limit ended the method before it had finished. */
  readonly stopped: boolean;
}

/** A shortest cycle, or a short one with a lower bound. Throws a RangeError for a bad weight or option. */
export function girth(input: EdgeList, options: GirthOptions = {}): Girth {
  const {
    method = 'auto',
    exponent = DEFAULT_EXPONENT,
    epsilon = DEFAULT_EPSILON,
    timeLimit = Infinity,
  } = options;
  demand(GIRTH_METHODS.includes(method), 'The method', `one of ${GIRTH_METHODS.join(', ')}`, method);
  demand(exponent > 0 && exponent < 1, 'The exponent', 'above 0 and below 1', exponent);
  demand(epsilon > 0 && epsilon < 1, 'Epsilon', 'above 0 and below 1', epsilon);
  demand(timeLimit > 0, 'The time limit', 'a number of seconds above 0', timeLimit);
  const settings = settingsFrom(options);
  const edges = checkedWeights(input);
  if (edges.weights && (method === 'additive' || method === 'deterministic')) {
    throw new RangeError(
      `The ${method} method counts hops, and this graph has weights. Use the multiplicative method, or auto.`,
    );
  }

  const bounds = new GirthBounds(edges, options);
  const core = settleSpecialCycles(edges, bounds);
  const methods: Record<GirthMethod, () => void> = {
    auto: () => autoGirth(bypassChains(core, edges.to), bounds, settings.threads),
    exact: () => exactGirth(bypassChains(core, edges.to), bounds, settings.threads),
    'factor-two': () => factorTwoGirth(bypassChains(core, edges.to), bounds, settings),
    multiplicative: () => multiplicativeGirth(core, bounds, settings),
    additive: () => additiveGirth(core, exponent, bounds, settings),
    deterministic: () => deterministicGirth(core, exponent, epsilon, bounds),
  };
  if (!bounds.met) methods[method]();
  if (!bounds.cycle && core.vertexCount > 0) bounds.offer(anyCycle(core));
  return {
    cycle: bounds.cycle,
    lowerBound: bounds.lower,
    exact: bounds.met,
    method,
    stopped: !bounds.met && bounds.spent,
  };
}

/** Self-loops and cycles of length 0 are in no cover. Returns the core, where all other cycles are. */
function settleSpecialCycles(edges: EdgeList, bounds: GirthBounds): Core {
  const graph = buildGraph(edges);
  const loop = lightestSelfLoop(graph);
  if (loop >= 0) bounds.offer([graph.edgeIds[loop]]);
  const core = cyclicCore(graph);
  if (core.weights?.includes(0)) {
    const weightless = cyclicCore(core, 0);
    if (weightless.vertexCount > 0) bounds.offer(anyCycle(weightless));
  }
  bounds.prove(core.vertexCount > 0 ? quickLowerBound(core) : Infinity);
  return core;
}
