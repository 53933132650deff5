//! What a column may hold, and the words for it.

use crate::units::Dimension;

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Deflection,
    Pressure,
    Force,
    /// A load whose unit must tell whether it is a pressure or a force.
    Load,
    Radius,
    Height,
    Frequency,
    /// The number of waves round the axis.
    Harmonic,
    /// The place of a mode among those of its harmonic.
    Order,
}

/// How surely a name stands for a role, from the weakest claim to the strongest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// A letter that often means something else, such as s.
    LooseSymbol,
    /// A test machine's word for its own motion, such as position.
    MachineWord,
    Symbol,
    Word,
}

impl Role {
    pub(super) fn dimension(self) -> Dimension {
        match self {
            Self::Pressure | Self::Load => Dimension::STRESS,
            Self::Force => Dimension::FORCE,
            Self::Deflection | Self::Radius | Self::Height => Dimension::LENGTH,
            Self::Frequency => Dimension::FREQUENCY,
            Self::Harmonic | Self::Order => Dimension::NUMBER,
        }
    }

    pub(super) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Stems of words, or symbols that count only as a whole name. A stem after a hyphen may end a compound.
    fn spellings(self, claim: Claim) -> &'static str {
        match (self, claim) {
            (Self::Deflection, Claim::Word) => {
                "defl displ travel stroke durchbieg auslenk flèche déplacement прогиб перемещ 挠度 位移 たわみ 撓み"
            }
            (Self::Deflection, Claim::Symbol) => "w w0 wc disp delta δ weg",
            (Self::Deflection, Claim::MachineWord) => {
                "extension position crosshead elongation deform compression lvdt -weg verform stauch verschieb \
                 dehnung hub course ход деформац удлинен 行程 变形 変位 ストローク"
            }
            (Self::Deflection, Claim::LooseSymbol) => "s d x z δl dl f h",
            (Self::Pressure, Claim::Word) => "press druck -druck давлен 压力 压强 圧力",
            (Self::Pressure, Claim::Symbol) => "p q dp δp pcr qcr",
            (Self::Force, Claim::Word) => "force kraft -kraft сила усилие 集中力 试验力 試験力",
            (Self::Force, Claim::Symbol) => "f fz 力 fcr",
            (Self::Load, Claim::Word) => "load нагрузка 载荷",
            (Self::Load, Claim::MachineWord) => "-last belastung charge 荷重 负荷",
            (Self::Radius, Claim::Word) => "radius radial радиус 半径",
            (Self::Radius, Claim::Symbol) => "r x",
            (Self::Radius, Claim::MachineWord) => "lateral distance position length scan -weg -strecke",
            (Self::Height, Claim::Word) => "height axial elevation höhe высота 高度 高さ",
            (Self::Height, Claim::Symbol) => "z y",
            (Self::Height, Claim::MachineWord) => "raw profil level vertical depth",
            (Self::Frequency, Claim::Word) => "freq eigenfreq resonan частот 频率 周波数 振動数",
            (Self::Frequency, Claim::Symbol) => "fa fn",
            (Self::Frequency, Claim::LooseSymbol) => "f",
            (Self::Harmonic, Claim::Word) => "harmonic waves wellen diameters",
            (Self::Harmonic, Claim::Symbol) => "n",
            (Self::Order, Claim::Word) => "mode order",
            (Self::Order, Claim::Symbol) => "m",
            _ => "",
        }
    }

    /// The strongest claim that the lower-case words of a name have to this role.
    pub(super) fn claim_of(self, words: &[&str]) -> Option<Claim> {
        let whole = words.concat();
        let has_stem = |stem: &str| {
            words.iter().any(|word| match stem.strip_prefix('-') {
                Some(ending) => word.ends_with(ending),
                None => word.starts_with(stem) || (!stem.is_ascii() && word.contains(stem)),
            })
        };
        [Claim::Word, Claim::Symbol, Claim::MachineWord, Claim::LooseSymbol].into_iter().find(|&claim| {
            let mut spellings = self.spellings(claim).split_whitespace();
            match claim {
                Claim::Word | Claim::MachineWord => spellings.any(has_stem),
                Claim::Symbol | Claim::LooseSymbol => spellings.any(|symbol| symbol == whole),
            }
        })
    }
}
