//! A layout in which distances on the page are near those in the graph, found by stochastic descent
//! on their stress. Of a few seeded attempts, the least cluttered is kept.

use fastrand::Rng;

use super::{Edge, Layout, Point, Route, label_size, loop_route, rim};

const STEPS: usize = 40;
const MOST_NUDGES: usize = 3_000;

/// The attempts together move about this many pairs of nodes.
const EFFORT: usize = 1_000_000;

/// Nodes nearer than this are pushed apart.
const CLEARANCE: f64 = 14.0;

/// Parts of the graph are set side by side up to this width.
const PAGE_WIDTH: f64 = 860.0;

pub(super) fn arrange(sizes: &[Point], edges: &[Edge]) -> Layout {
    let distances = distances(sizes, edges);
    let mut centres = vec![Point::default(); sizes.len()];
    let (mut cursor, mut bottom) = (Point::default(), 0.0_f64);
    for first in 0..sizes.len() {
        let part: Vec<usize> =
            (0..sizes.len()).filter(|&it| distances[first][it].is_finite()).collect();
        if part[0] != first {
            continue;
        }
        centres = Part { nodes: &part, sizes, edges, distances: &distances }.best(&centres);
        let corners =
            |sign: f64| part.iter().map(|&it| centres[it] + sizes[it] * sign).collect::<Vec<_>>();
        let low = corners(-0.5).into_iter().reduce(Point::min).unwrap_or_default();
        let size = corners(0.5).into_iter().fold(low, Point::max) - low;
        if cursor.x > 0.0 && cursor.x + size.x > PAGE_WIDTH {
            cursor = Point::new(0.0, bottom + 30.0);
        }
        part.iter().for_each(|&it| centres[it] = centres[it] - low + cursor);
        bottom = bottom.max(cursor.y + size.y);
        cursor.x += size.x + 40.0;
    }
    let routes = (0..edges.len()).map(|at| route(&centres, sizes, edges, at)).collect();
    Layout { centres, routes }
}

/// The length of the shortest way between any two nodes, where each edge has room for its label.
fn distances(sizes: &[Point], edges: &[Edge]) -> Vec<Vec<f64>> {
    let count = sizes.len();
    let mut distances = vec![vec![f64::INFINITY; count]; count];
    for edge in edges {
        let length = (sizes[edge.from].x + sizes[edge.to].x) / 2.0 + label_size(edge).x + 40.0;
        (distances[edge.from][edge.to], distances[edge.to][edge.from]) = (length, length);
    }
    for via in 0..count {
        distances[via][via] = 0.0;
        let onwards = distances[via].clone();
        for row in &mut distances {
            let first = row[via];
            row.iter_mut().zip(&onwards).for_each(|(direct, it)| *direct = direct.min(first + it));
        }
    }
    distances
}

/// A connected part of the graph.
struct Part<'a> {
    nodes: &'a [usize],
    sizes: &'a [Point],
    edges: &'a [Edge],
    distances: &'a [Vec<f64>],
}

impl Part<'_> {
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let nodes = self.nodes.iter().enumerate();
        nodes.flat_map(|(at, &a)| self.nodes[..at].iter().map(move |&b| (a, b)))
    }

    /// `centres`, with this part's nodes placed.
    fn best(&self, centres: &[Point]) -> Vec<Point> {
        let attempts = (EFFORT / (STEPS * self.pairs().count().max(1))).clamp(1, 24);
        let attempt = |seed| {
            let mut centres = centres.to_vec();
            self.descend(&mut centres, &mut Rng::with_seed(seed as u64));
            self.lay_flat(&mut centres);
            self.separate(&mut centres);
            centres
        };
        let best = (0..attempts).map(attempt).min_by_key(|it| self.clutter(it));
        let mut centres = best.unwrap_or_default();
        self.untangle(&mut centres);
        self.separate(&mut centres);
        centres
    }

    /// Nudges single nodes at random, and keeps each move that lessens the clutter.
    fn untangle(&self, centres: &mut [Point]) {
        let (mut rng, mut least) = (Rng::with_seed(0), self.clutter(centres));
        for _ in 0..(2 * EFFORT / self.edges.len().pow(2).max(1)).min(MOST_NUDGES) {
            let Some(&node) = rng.choice(self.nodes).filter(|_| least > 0) else { return };
            let before = centres[node];
            centres[node] = before + Point::new(rng.f64() - 0.5, rng.f64() - 0.5) * 160.0;
            let is_clear =
                self.nodes.iter().all(|&it| it == node || !self.are_near(centres, it, node));
            match is_clear.then(|| self.clutter(centres)).filter(|&it| it < least) {
                Some(clutter) => least = clutter,
                None => centres[node] = before,
            }
        }
    }

    fn are_near(&self, centres: &[Point], a: usize, b: usize) -> bool {
        let (between, needed) = (centres[a] - centres[b], (self.sizes[a] + self.sizes[b]) * 0.5);
        between.x.abs() < needed.x + CLEARANCE && between.y.abs() < needed.y + CLEARANCE
    }

    fn descend(&self, centres: &mut [Point], rng: &mut Rng) {
        self.nodes.iter().for_each(|&it| centres[it] = Point::new(rng.f64(), rng.f64()));
        let mut pairs: Vec<_> = self.pairs().map(|(a, b)| (a, b, self.distances[a][b])).collect();
        let longest = pairs.iter().map(|pair| pair.2).fold(1.0, f64::max);
        let (first_rate, last_rate) = (longest * longest, 100.0);
        for step in 0..STEPS {
            let rate = first_rate * (last_rate / first_rate).powf(step as f64 / STEPS as f64);
            rng.shuffle(&mut pairs);
            for &(a, b, wanted) in &pairs {
                let (between, share) =
                    (centres[a] - centres[b], (rate / (wanted * wanted)).min(1.0));
                let shift = between.unit() * ((between.length() - wanted) / 2.0 * share);
                (centres[a], centres[b]) = (centres[a] - shift, centres[b] + shift);
            }
        }
    }

    /// Turns the part so that its longest extent is horizontal.
    fn lay_flat(&self, centres: &mut [Point]) {
        let spans = self.pairs().map(|(a, b)| centres[a] - centres[b]);
        let Some(longest) = spans.max_by(|a, b| a.length().total_cmp(&b.length())) else { return };
        let (across, down) = (longest.unit(), longest.unit().turned());
        for &node in self.nodes {
            centres[node] = Point::new(centres[node].dot(across), centres[node].dot(down));
        }
    }

    fn separate(&self, centres: &mut [Point]) {
        for (a, b) in (0..STEPS).flat_map(|_| self.pairs()) {
            if self.are_near(centres, a, b) {
                let shift = (centres[a] - centres[b]).unit() * 2.0;
                (centres[a], centres[b]) = (centres[a] + shift, centres[b] - shift);
            }
        }
    }

    /// Counts edges that cross, that are cramped or that pass through nodes, and labels that meet
    /// each other or a node.
    fn clutter(&self, centres: &[Point]) -> usize {
        let edges: Vec<_> = self.edges.iter().filter(|it| self.nodes.contains(&it.from)).collect();
        let ends = |edge: &Edge| (centres[edge.from], centres[edge.to]);
        let straddles = |(a, b): (Point, Point), (c, d): (Point, Point)| {
            (b - a).turned().dot(c - a) * (b - a).turned().dot(d - a) < -1e-3
        };
        let mut count = 0;
        for (at, edge) in edges.iter().enumerate() {
            let (a, b) = ends(edge);
            count += 2 * usize::from((a - b).length() < 0.8 * self.distances[edge.from][edge.to]);
            for (c, d) in edges[..at].iter().map(|it| ends(it)) {
                count += usize::from(straddles((a, b), (c, d)) && straddles((c, d), (a, b)));
                count += usize::from((a + b - c - d).length() < 40.0);
            }
            let is_in_the_way = |&&node: &&usize| {
                let (way, to_node) = ((b - a).unit(), centres[node] - a);
                let nearest = way * way.dot(to_node).clamp(0.0, (b - a).length());
                node != edge.from && node != edge.to && (to_node - nearest).length() < 20.0
            };
            count += 3 * self.nodes.iter().filter(is_in_the_way).count();
            let hides_label =
                |&&node: &&usize| hides(centres[node], self.sizes[node], (a + b) * 0.5, edge);
            count += 2 * self.nodes.iter().filter(hides_label).count();
        }
        count
    }
}

/// A straight line, or a bow if other edges join the same nodes.
fn route(centres: &[Point], sizes: &[Point], edges: &[Edge], at: usize) -> Route {
    let Edge { from, to, .. } = edges[at];
    if from == to {
        return loop_route(centres[from], sizes[from], edges, at);
    }
    let fellows = |among: &[Edge]| {
        among.iter().filter(|it| [(from, to), (to, from)].contains(&(it.from, it.to))).count()
            as f64
    };
    let side = (centres[from.max(to)] - centres[from.min(to)]).unit().turned();
    let bow = side * (26.0 * (fellows(&edges[..at]) - (fellows(edges) - 1.0) / 2.0));
    let middle = (centres[from] + centres[to]) * 0.5 + bow;
    let (start, end) =
        (rim(centres[from], sizes[from], middle), rim(centres[to], sizes[to], middle));
    let control = |share: f64| start + (end - start) * share + bow;
    let curve = vec![start, control(1.0 / 3.0), control(2.0 / 3.0), end];
    let along = |share: f64| start + (end - start) * share + bow * (3.0 * share * (1.0 - share));
    let is_clear = |label: &Point| {
        !centres.iter().zip(sizes).any(|(&centre, &size)| hides(centre, size, *label, &edges[at]))
    };
    let label = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].map(along).into_iter().find(is_clear);
    Route { curve, label: label.unwrap_or(along(0.5)) }
}

/// Whether a node of `size` at `centre` would cover the label of `edge`, if that stood at `label`.
fn hides(centre: Point, size: Point, label: Point, edge: &Edge) -> bool {
    let (between, needed) = (centre - label, (size + label_size(edge)) * 0.5);
    !edge.label.is_empty() && between.x.abs() < needed.x && between.y.abs() < needed.y
}
