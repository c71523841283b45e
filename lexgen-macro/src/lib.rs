//! The derives of lexgen: a thin shell over `lexgen-core`.
