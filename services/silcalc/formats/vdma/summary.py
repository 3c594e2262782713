"""An entry's values in a few words."""

from silcalc.formats.vdma.library import LibraryEntry


def values_in_words(entry: LibraryEntry) -> str:
    """Such as "PL e, category 4, SIL 3, PFHd 2.31e-09"."""
    words, rated = [], entry.subsystem or entry.sil_subsystem
    if entry.subsystem:
        words.append(f"PL {entry.subsystem.stated_pl}")
        if entry.subsystem.category:
            words.append(f"category {entry.subsystem.category}")
    if entry.sil_subsystem:
        words.append(f"SIL {entry.sil_subsystem.sil_limit}")
    if rated and rated.stated_pfhd:
        words.append(f"PFHd {rated.stated_pfhd:.3g}")
    if part := entry.component:
        stated = {
            "B10d {:,.0f}": part.b10d,
            "B10 {:,.0f}": part.b10,
            "MTTFd {:g} years": part.mttfd_years,
        }
        words += [form.format(value) for form, value in stated.items() if value]
    if entry.is_archived:
        words.append("archived")
    return ", ".join(words) if not entry.problem else "not read"
