//! How fast a run plays by itself.

const TIMES: [(f32, &str); 5] =
    [(0.25, "4×"), (0.5, "2×"), (1.0, ""), (2.0, "1/2×"), (4.0, "1/4×")];
const USUAL: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speed(usize);

impl Default for Speed {
    fn default() -> Self {
        Self(USUAL)
    }
}

impl Speed {
    pub fn changed(self, faster: bool) -> Self {
        Self(if faster { self.0.saturating_sub(1) } else { (self.0 + 1).min(TIMES.len() - 1) })
    }

    /// How many times longer than usual things take.
    pub fn slowness(self) -> f32 {
        TIMES[self.0].0
    }

    /// Empty at the usual speed.
    pub fn label(self) -> &'static str {
        TIMES[self.0].1
    }
}
