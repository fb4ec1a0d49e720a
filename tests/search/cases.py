"""For each language: documents, and queries that share no whole word with the one they find."""

CASES = {
    "en": {
        "The PAINTERS carried ladders.": ["painter", "carry", "the ladder"],
        "A steward sold the estate.": ["Stewards", "ESTATES"],
    },
    "de": {
        "Die Straßen der Altstadt sind eng.": ["STRASSE", "die Straße"],
        "Die Kinder lesen Bücher.": ["Buch", "KINDERN"],
    },
    "tr": {
        "İŞÇİLER fabrikada çalışıyor.": ["işçi", "Fabrikalar"],
        "Bu IŞIKLAR İstanbul'da yanıyor.": ["ışık", "İSTANBUL", "bu Işığı", "İstanbul'a"],
    },
    "el": {
        "Ο δρόμος είναι στενός.": ["ΔΡΟΜΟΥΣ", "ο δρόμοι"],
        "ΟΙ ΑΝΘΡΩΠΟΙ ΠΕΡΙΜΕΝΟΥΝ.": ["άνθρωπος"],
    },
    "ar": {
        "الكِتَابُ في البيت": ["كتاب", "في بيت"],
        "زار الـــمستشفى أمس": ["مُسْتَشْفَى", "مستشفي"],
    },
}
STOP_WORDS = {"en": "the", "de": "die", "tr": "bu", "el": "ο", "ar": "في"}

APOSTROPHES = {
    "O'Brien won't come.": ["O’Brien", "won't"],
    "O'Neill's horse won.": ["O'Neill", "won"],
    "At five o'clock.": ["o'clock"],
}
APART = {query: [n] for n, some in enumerate(APOSTROPHES.values()) for query in some}

SNOWBALL_STOPS = " | A German list\naber | but\ndaß\nalle allem allen | all"

# Two spellings of a word, each of which should have the stem of the other.
SPELLINGS = {
    "ar": [("کتاب", "كتاب"), ("عربی", "عربي")],
    "ur": [("كتاب", "کتاب"), ("پاني", "پانی"), ("۲۰۲۴", "2024")],
    "fa": [("۱۴۰۲", "1402"), ("٣٤", "۳۴")],
    "ca": [("col.legi", "col·legi"), ("il.lusió", "IL·LUSIÓ")],
    "he": [('צה"ל', "צה״ל"), ("ג׳ון", "ג'ון")],
    "hi": [("हिन्दी", "हिंदी"), ("सम्बन्ध", "संबंध"), ("गये", "गए"), ("पाँच", "पांच"), ("१२", "12")],
    "vi": [("hoà", "hòa"), ("thuỷ", "thủy"), ("kỹ", "kĩ")],
    "uk": [("лі\u0301то", "літо"), ("мiсто", "місто"), ("м’ясо", "м'ясо")],
    "lt": [("knygà", "knyga"), ("gė\u0303lė", "gėlė")],
}

# Not in the word list, so that only --text can cover it.
UNSEEN = "Snarkfulds", "snarkfuld"
# Nor are these, of okul and köprü, but rules can cover them.
UNSEEN_FORMS = ["trenlerinizden", "köprülerinizden"]


def documents(lang):
    return list(CASES[lang])


def queries(lang):
    """Each with the numbers of the documents that it finds. A stop word finds none."""
    found = {query: [n] for n, some in enumerate(CASES[lang].values()) for query in some}
    return found | {STOP_WORDS[lang]: []}
