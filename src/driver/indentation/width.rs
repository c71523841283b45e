//! How wide a run of blanks is.

use super::options::IndentOptions;

const FORM_FEED: u8 = 0x0C;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Width {
    pub columns: u32,
    /// With `strict_tabs`, the columns if a tab were one wide. Two lines that compare differently by
    /// the two counts depend on the width of a tab.
    pub with_narrow_tabs: u32,
}

impl Width {
    pub const ZERO: Width = Width {
        columns: 0,
        with_narrow_tabs: 0,
    };

    #[inline]
    pub fn after(self, blank: u8, options: IndentOptions) -> Width {
        let tab_width = u32::from(options.tab_width);
        let step = match blank {
            FORM_FEED => return Width::ZERO,
            b'\t' => tab_width - self.columns % tab_width,
            _ => 1,
        };
        Width {
            columns: self.columns.saturating_add(step),
            with_narrow_tabs: (self.with_narrow_tabs).saturating_add(options.strict_tabs.into()),
        }
    }
}

#[inline]
pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | FORM_FEED)
}

#[inline]
pub fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
