//! The chapters that are data: each runs any file of one kind, in our suite or in a user's.

pub(crate) mod beam;
pub(crate) mod claim;
pub(crate) mod map;
pub(crate) mod shell_case;
pub(crate) mod strip;
