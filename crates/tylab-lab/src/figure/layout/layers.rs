//! A layered layout in the manner of Sugiyama: rank the nodes, order each layer to avoid crossings,
//! and move each node towards its neighbours.
//!
//! Nodes stand in the even layers. An edge has a slot in each layer that it passes, and its label
//! goes in the first.

use super::{Edge, Layout, Point, Route, label_size, loop_reach, loop_route, rim};

const LAYER_HEIGHT: f64 = 36.0;
const GAP: f64 = 16.0;
const SWEEPS: usize = 12;

/// A node, or a place where an edge passes.
struct Slot {
    layer: usize,
    width: f64,
    /// Its neighbours in the layer above, and in the one below.
    neighbours: [Vec<usize>; 2],
    x: f64,
}

impl Slot {
    fn new(layer: usize, width: f64) -> Slot {
        Slot { layer, width, neighbours: Default::default(), x: 0.0 }
    }
}

pub(super) fn arrange(sizes: &[Point], edges: &[Edge]) -> Layout {
    let ranks = ranks(sizes.len(), edges);
    let mut slots: Vec<Slot> =
        sizes.iter().zip(ranks).map(|(size, rank)| Slot::new(2 * rank, size.x)).collect();
    for (at, edge) in edges.iter().enumerate().filter(|(_, edge)| edge.from == edge.to) {
        slots[edge.from].width = sizes[edge.from].x + 2.0 * loop_reach(edges, at);
    }
    let chains: Vec<Vec<usize>> = edges.iter().map(|edge| chain(&mut slots, edge)).collect();
    let layers = ordered(&mut slots);
    for sweep in 0..4 * SWEEPS {
        layers.iter().for_each(|layer| align(&mut slots, layer, sweep > 0));
    }
    let centre = |slot: &Slot| Point::new(slot.x, slot.layer as f64 * LAYER_HEIGHT);
    let mut centres: Vec<Point> = slots.iter().map(centre).collect();
    let route = |(at, (edge, chain)): (usize, (&Edge, &Vec<usize>))| match edge.from == edge.to {
        true => loop_route(centres[edge.from], sizes[edge.from], edges, at),
        false => route(chain.iter().map(|&it| centres[it]).collect(), edge, sizes),
    };
    let routes = edges.iter().zip(&chains).enumerate().map(route).collect();
    centres.truncate(sizes.len());
    Layout { centres, routes }
}

/// Each node is below its sources, except along the edges that close cycles.
fn ranks(count: usize, edges: &[Edge]) -> Vec<usize> {
    let targets = |node: usize| edges.iter().filter(move |it| it.from == node).map(|it| it.to);
    let (mut seen, mut finished) = (vec![false; count], Vec::new());
    for root in 0..count {
        let mut path = Vec::from_iter((!seen[root]).then_some(root));
        while let Some(&node) = path.last() {
            seen[node] = true;
            match targets(node).find(|&it| !seen[it]) {
                Some(next) => path.push(next),
                None => finished.extend(path.pop()),
            }
        }
    }
    let mut ranks = vec![0; count];
    for (at, &node) in finished.iter().enumerate().rev() {
        for target in targets(node).filter(|it| finished[..at].contains(it)) {
            ranks[target] = ranks[target].max(ranks[node] + 1);
        }
    }
    for node in (0..count).filter(|&node| edges.iter().all(|it| it.to != node)) {
        ranks[node] = targets(node).map(|it| ranks[it] - 1).min().unwrap_or(0);
    }
    ranks
}

/// Adds the slots of an edge, and gives them from its source to its target.
fn chain(slots: &mut Vec<Slot>, edge: &Edge) -> Vec<usize> {
    let (mut chain, goal) = (vec![edge.from], slots[edge.to].layer);
    let mut here = edge.from;
    while slots[here].layer != goal {
        let descends = slots[here].layer < goal;
        let layer = if descends { slots[here].layer + 1 } else { slots[here].layer - 1 };
        let next = if layer == goal { edge.to } else { slots.len() };
        if layer != goal {
            slots.push(Slot::new(layer, if here == edge.from { label_size(edge).x } else { 0.0 }));
        }
        slots[here].neighbours[usize::from(descends)].push(next);
        slots[next].neighbours[usize::from(!descends)].push(here);
        chain.push(next);
        here = next;
    }
    chain
}

/// The layers, in the order with the fewest crossings that was seen. The first order is that of a
/// walk from the top, so that a tree keeps the order of its children.
fn ordered(slots: &mut [Slot]) -> Vec<Vec<usize>> {
    let mut layers = vec![Vec::new(); slots.iter().map(|it| it.layer + 1).max().unwrap_or(0)];
    let (mut seen, mut pending) =
        (vec![false; slots.len()], Vec::from_iter((0..slots.len()).rev()));
    while let Some(slot) = pending.pop() {
        if !std::mem::replace(&mut seen[slot], true) {
            slots[slot].x = layers[slots[slot].layer].len() as f64;
            layers[slots[slot].layer].push(slot);
            pending.extend(slots[slot].neighbours.iter().flatten().rev());
        }
    }
    let mut best = (crossings(slots, &layers), layers.clone());
    for sweep in 0..SWEEPS {
        let (side, count) = (sweep % 2, layers.len());
        for at in (0..count).map(|step| if side == 0 { step } else { count - 1 - step }) {
            let pull = |slot: usize| mean_x(slots, slot, &slots[slot].neighbours[side]);
            layers[at].sort_by(|&a, &b| pull(a).total_cmp(&pull(b)));
            layers[at].iter().enumerate().for_each(|(place, &slot)| slots[slot].x = place as f64);
        }
        let crossings = crossings(slots, &layers);
        if crossings < best.0 {
            best = (crossings, layers.clone());
        }
    }
    best.1
}

fn mean_x(slots: &[Slot], slot: usize, neighbours: &[usize]) -> f64 {
    match neighbours.len() {
        0 => slots[slot].x,
        count => neighbours.iter().map(|&it| slots[it].x).sum::<f64>() / count as f64,
    }
}

fn crossings(slots: &[Slot], layers: &[Vec<usize>]) -> usize {
    let below = |layer: &Vec<usize>| {
        let (mut ends, mut count) = (Vec::new(), 0);
        for &slot in layer {
            let own = slots[slot].neighbours[1].iter().map(|&it| slots[it].x);
            count += own.clone().map(|x| ends.iter().filter(|&&it| it > x).count()).sum::<usize>();
            ends.extend(own);
        }
        count
    };
    layers.iter().map(below).sum()
}

/// Moves a layer's slots as near to their neighbours, or else to the middle, as their order and
/// widths allow. Slots that would overlap are pooled, and a pool goes where its members' mean wish is.
fn align(slots: &mut [Slot], layer: &[usize], follows_neighbours: bool) {
    let (mut offsets, mut packed) = (Vec::new(), 0.0);
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for &slot in layer {
        let offset = packed + slots[slot].width / 2.0;
        packed += slots[slot].width + GAP;
        offsets.push(offset);
        let neighbours = slots[slot].neighbours.concat();
        let wish = if follows_neighbours { mean_x(slots, slot, &neighbours) } else { 0.0 };
        let (mut sum, mut count) = (wish - offset, 1);
        while let Some(pool) = pools.pop_if(|it| it.0 / it.1 as f64 > sum / count as f64) {
            (sum, count) = (sum + pool.0, count + pool.1);
        }
        pools.push((sum, count));
    }
    let shifts = pools.iter().flat_map(|&(sum, n)| std::iter::repeat_n(sum / n as f64, n));
    for ((&slot, offset), shift) in layer.iter().zip(offsets).zip(shifts) {
        slots[slot].x = offset + shift;
    }
}

/// A smooth curve through `points`, which are the centres of an edge's slots.
fn route(mut points: Vec<Point>, edge: &Edge, sizes: &[Point]) -> Route {
    let last = points.len() - 1;
    points[0] = rim(points[0], sizes[edge.from], points[1]);
    points[last] = rim(points[last], sizes[edge.to], points[last - 1]);
    let tangent = |at: usize| (points[(at + 1).min(last)] - points[at.saturating_sub(1)]).unit();
    let mut curve = vec![points[0]];
    for at in 0..last {
        let (from, to) = (points[at], points[at + 1]);
        let reach = (to - from).length().min(2.0 * LAYER_HEIGHT) / 3.0;
        curve.extend([from + tangent(at) * reach, to - tangent(at + 1) * reach, to]);
    }
    Route { curve, label: points[1] }
}
