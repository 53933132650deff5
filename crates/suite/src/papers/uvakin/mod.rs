//! The paper of Uvakin and Olkova on a membrane that is corrugated both ways, in two chapters.

mod claims;
mod formula;
mod membrane;

pub(crate) use claims::UvakinClaims;
pub(crate) use formula::UvakinPaper;
