//! What makes a pattern likelier to be a word than its count alone would: its length, and its
//! autonomy, which is how much more varied its neighbours are than those of its two longest parts.

use super::patterns::{Id, Patterns};

/// Each is in bits.
pub struct Bias {
    /// For each bit of autonomy over the mean for its length.
    pub autonomy: f32,
    /// For having two pieces.
    pub pair: f32,
    /// For having three.
    pub triple: f32,
    /// For each piece after that.
    pub further: f32,
}

impl Bias {
    /// The factor for each pattern, times its `fitness`.
    pub fn factors(&self, patterns: &Patterns, fitness: &[f32]) -> Vec<f32> {
        let mut factors = autonomies(patterns);
        for (id, pattern) in patterns.iter() {
            let for_length = match pattern.pieces {
                1 => 0.0,
                2 => self.pair,
                pieces => self.triple + self.further * f32::from(pieces - 3),
            };
            let bits = for_length + self.autonomy * factors[id.index()];
            factors[id.index()] = fitness[id.index()] * bits.exp2();
        }
        factors
    }
}

/// The entropy in bits of what follows each pattern, and of what precedes it. Each stop and each
/// rare neighbour counts as a neighbour of its own, and so adds nothing to Σ f·log f.
pub fn entropies(patterns: &Patterns) -> Vec<[f32; 2]> {
    let bits = |id: Id| (patterns[id].count.max(1) as f32).log2();
    let mut entropies: Vec<_> = patterns.ids().map(|id| [bits(id); 2]).collect();
    for (id, pattern) in patterns.iter() {
        let weighted = pattern.count as f32 * bits(id);
        for (side, part) in patterns.parts(pattern).enumerate() {
            let entropy = &mut entropies[part.index()][side];
            *entropy = (*entropy - weighted / patterns[part].count as f32).max(0.0);
        }
    }
    entropies
}

/// The rise in entropy at both ends of each pattern, less the mean for patterns of its length.
fn autonomies(patterns: &Patterns) -> Vec<f32> {
    let (entropies, mut rises) = (entropies(patterns), vec![0.0; patterns.len()]);
    let mut sums = [(0.0, 0.0); 1 << u8::BITS];
    for (id, pattern) in patterns.iter() {
        let [right, left] = entropies[id.index()];
        let rise = right - entropies[pattern.prefix.index()][0] + left
            - entropies[pattern.suffix.index()][1];
        let (sum, count) = &mut sums[usize::from(pattern.pieces)];
        (rises[id.index()], *sum, *count) = (rise, *sum + f64::from(rise), *count + 1.0);
    }
    for (id, pattern) in patterns.iter() {
        let (sum, count) = sums[usize::from(pattern.pieces)];
        rises[id.index()] -= (sum / count) as f32;
    }
    rises
}
