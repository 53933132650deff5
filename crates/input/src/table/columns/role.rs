//! The quantities that a column may hold, and their names in several languages.

use crate::units::Dimension;

/// The quantity that a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ColumnRole {
    Deflection,
    Pressure,
    Force,
    /// A load whose unit must tell whether it is a pressure or a force.
    Load,
    Radius,
    Height,
    Frequency,
    /// The circumferential wave number of a mode.
    Harmonic,
    /// The rank of a mode among those of its harmonic.
    Order,
}

/// How strongly the name of a column suggests a role, from the weakest to the strongest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum NameMatch {
    /// A letter that often means something else, such as s.
    AmbiguousSymbol,
    /// A test machine's term for its own motion or load, such as "position".
    MachineTerm,
    /// The usual symbol of the quantity, such as p.
    Symbol,
    /// A word for the quantity itself, such as "pressure".
    Word,
}

impl ColumnRole {
    pub(crate) fn dimension(self) -> Dimension {
        match self {
            Self::Pressure | Self::Load => Dimension::STRESS,
            Self::Force => Dimension::FORCE,
            Self::Deflection | Self::Radius | Self::Height => Dimension::LENGTH,
            Self::Frequency => Dimension::FREQUENCY,
            Self::Harmonic | Self::Order => Dimension::NUMBER,
        }
    }

    /// Returns the name of the role in messages and in JSON.
    pub(crate) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Returns the spellings that match this role with a given strength, separated by spaces.
    ///
    /// A symbol must be the whole name. Any other spelling is a stem that starts a word or, after a hyphen, ends a
    /// compound word. A stem that is not ASCII may stand anywhere in a word.
    fn spellings(self, strength: NameMatch) -> &'static str {
        match (self, strength) {
            (Self::Deflection, NameMatch::Word) => {
                "defl displ travel stroke durchbieg auslenk flèche déplacement прогиб перемещ 挠度 位移 たわみ 撓み"
            }
            (Self::Deflection, NameMatch::Symbol) => "w w0 wc disp delta δ weg",
            (Self::Deflection, NameMatch::MachineTerm) => {
                "extension position crosshead elongation deform compression lvdt -weg verform stauch verschieb \
                 dehnung hub course ход деформац удлинен 行程 变形 変位 ストローク"
            }
            (Self::Deflection, NameMatch::AmbiguousSymbol) => "s d x z δl dl f h",
            (Self::Pressure, NameMatch::Word) => "press druck -druck давлен 压力 压强 圧力",
            (Self::Pressure, NameMatch::Symbol) => "p q dp δp pcr qcr",
            (Self::Force, NameMatch::Word) => "force kraft -kraft сила усилие 集中力 试验力 試験力",
            (Self::Force, NameMatch::Symbol) => "f fz 力 fcr",
            (Self::Load, NameMatch::Word) => "load нагрузка 载荷",
            (Self::Load, NameMatch::MachineTerm) => "-last belastung charge 荷重 负荷",
            (Self::Radius, NameMatch::Word) => "radius radial радиус 半径",
            (Self::Radius, NameMatch::Symbol) => "r x",
            (Self::Radius, NameMatch::MachineTerm) => "lateral distance position length scan -weg -strecke",
            (Self::Height, NameMatch::Word) => "height axial elevation höhe высота 高度 高さ",
            (Self::Height, NameMatch::Symbol) => "z y",
            (Self::Height, NameMatch::MachineTerm) => "raw profil level vertical depth",
            (Self::Frequency, NameMatch::Word) => "freq eigenfreq resonan частот 频率 周波数 振動数",
            (Self::Frequency, NameMatch::Symbol) => "fa fn",
            (Self::Frequency, NameMatch::AmbiguousSymbol) => "f",
            (Self::Harmonic, NameMatch::Word) => "harmonic waves wellen diameters",
            (Self::Harmonic, NameMatch::Symbol) => "n",
            (Self::Order, NameMatch::Word) => "mode order",
            (Self::Order, NameMatch::Symbol) => "m",
            _ => "",
        }
    }

    /// Returns the strongest match between this role and the lower-case words of a name, if there is any.
    pub(crate) fn match_name(self, words: &[&str]) -> Option<NameMatch> {
        let whole_name = words.concat();
        let has_stem = |stem: &str| {
            words.iter().any(|word| match stem.strip_prefix('-') {
                Some(ending) => word.ends_with(ending),
                None => word.starts_with(stem) || (!stem.is_ascii() && word.contains(stem)),
            })
        };

        [NameMatch::Word, NameMatch::Symbol, NameMatch::MachineTerm, NameMatch::AmbiguousSymbol].into_iter().find(
            |&strength| {
                let mut spellings = self.spellings(strength).split_whitespace();
                match strength {
                    NameMatch::Word | NameMatch::MachineTerm => spellings.any(has_stem),
                    NameMatch::Symbol | NameMatch::AmbiguousSymbol => spellings.any(|symbol| symbol == whole_name),
                }
            },
        )
    }
}
