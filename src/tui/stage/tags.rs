//! What is printed on the owners' tags: a seat's initial, in its colour.

use ratatui::style::Style;
use unicode_segmentation::UnicodeSegmentation;

use crate::cards::Pack;
use crate::table::Stack;
use crate::tui::theme;
use crate::tui::widgets::width;

/// The stacks whose cards can be tagged, each with its name.
pub struct Tags {
    pub owners: Vec<(Stack, String)>,
    /// The hand that the run is about. Its tag stands out from the rest.
    pub acting: Option<Stack>,
}

impl Tags {
    /// At most two cells wide, and different for every owner, so that it reads without colour.
    pub fn label(&self, stack: Stack) -> String {
        match stack {
            _ if self.is_stock(stack) => "≡".into(),
            Stack::Hand(seat) => {
                let initial = self.initial(stack);
                let mut others = self.owners.iter().map(|owner| owner.0).filter(|&it| it != stack);
                let is_shared = others.any(|it| {
                    matches!(it, Stack::Hand(_))
                        && !self.is_stock(it)
                        && self.initial(it) == initial
                });
                match (is_shared, width(&initial)) {
                    (false, 1 | 2) => initial,
                    (_, 1) => format!("{initial}{}", (seat + 1) % 10),
                    _ => (seat + 1).to_string(),
                }
            }
            Stack::Aside(seat) => format!(">{}", seat + 1),
            _ => "~".into(),
        }
    }

    fn name(&self, stack: Stack) -> &str {
        self.owners.iter().find(|owner| owner.0 == stack).map_or("", |owner| &owner.1)
    }

    /// A lesson deals its deck as one more hand.
    fn is_stock(&self, stack: Stack) -> bool {
        stack == Stack::Deck
            || [Pack::Uno, Pack::Tiles].map(Pack::stock).contains(&self.name(stack))
    }

    fn initial(&self, stack: Stack) -> String {
        self.name(stack).graphemes(true).next().unwrap_or_default().to_uppercase()
    }

    pub fn style(&self, stack: Stack) -> Style {
        match stack {
            _ if self.is_stock(stack) => theme::TAG,
            Stack::Hand(seat) if self.acting == Some(stack) => theme::tag(seat),
            Stack::Hand(seat) | Stack::Aside(seat) => theme::TAG.patch(theme::seat(seat)),
            _ => theme::TAG,
        }
    }

    /// What the θ card with this number shows.
    pub fn print(&self, theta: usize) -> Option<(String, Style)> {
        self.owners.get(theta).map(|&(stack, _)| (self.label(stack), self.style(stack)))
    }
}
