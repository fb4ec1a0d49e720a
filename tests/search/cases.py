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
        "Bu IŞIKLAR İstanbul'da yanıyor.": ["ışık", "İSTANBUL", "bu Işığı"],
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

# Not in the word list, so that only --text can cover it.
UNSEEN = "Snarkfulds", "snarkfuld"


def documents(lang):
    return list(CASES[lang])


def queries(lang):
    """Each with the numbers of the documents that it finds. A stop word finds none."""
    found = {query: [n] for n, some in enumerate(CASES[lang].values()) for query in some}
    return found | {STOP_WORDS[lang]: []}
