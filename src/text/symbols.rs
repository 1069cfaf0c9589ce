//! Which characters may reach a terminal, and their ASCII stand-ins.

/// Drops every character that could move a terminal's cursor, reverse its text, or be taken for a
/// card's chip.
pub(crate) fn printable(text: &str) -> String {
    let hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
            || matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..)
    };
    text.chars().filter(|&c| !hidden(c)).collect()
}

/// The ASCII stand-in for one of the program's own symbols. Each takes one cell, like the symbol.
pub(crate) fn ascii_for(symbol: char) -> Option<char> {
    const PAIRS: &str = "äaéeαaβbθt♣C♦D♠S♥H─-━=═=│|┃|║|╭+╮+╰+╯+┌+┐+└+┘+┏+┓+┗+┛+╔+╗+╚+╝+┬+┴+├+┤+┼+\
        ▒#░.▓#█#▀#▄#▌#▐#←<→>↑^↓v▲^▼v▶>◀<▸>◂<↻>↺<·-•*●o○o★*✓+✗x…~–-×x∧&∨|¬!⊕^⊘S≡=⇄R╲\\╱/▪#╌-╎:▆#";
    if symbol.is_ascii() {
        return None;
    }
    let at = PAIRS.find(symbol)?;
    PAIRS[at + symbol.len_utf8()..].chars().next()
}

pub(crate) fn to_ascii(text: &str) -> String {
    text.chars().map(|symbol| ascii_for(symbol).unwrap_or(symbol)).collect()
}
