title: "spacy-morphforest"
description: "Learn a morphological forest from a word list, and package it as a spaCy pipeline."

# Override any of these, as in: spacy project run train . --vars.lang tr
vars:
  lang: "en"
  # Without a word list or a text, wordfreq's list for the language is used, or else Unilex's is fetched.
  wordlist: ""
  text: ""
  vectors: ""
  annotations: ""
  # A file of forms and their lemmas, or simplemma. Without one, training reads no labels.
  dictionary: ""
  config: "configs/default.cfg"
  gold: "assets/sample-en"
  # The benchmarks read this folder. The `data` command builds it, as docs/reproducing.md says.
  data: "data"
  github: "https://raw.githubusercontent.com"
  treebanks: "https://raw.githubusercontent.com/UniversalDependencies"

directories: ["assets", "configs", "training", "packages"]

# The public gold sets, pinned where a commit is known. Fetch them with: spacy project assets --extra
# Each name is LANG-KIND, which tells the `data` command how to convert the file.
# An entry that begins with << has the credit and the licence of the entry that it names.
assets:
  - &en-segments
    dest: "assets/public/en-segments.txt"
    url: "${vars.github}/xuhongzhi/ParaMA/HEAD/data/mit/gold.eng.txt"
    description: "Morpho Challenge 2005-2010; no licence stated"
    extra: true
  - <<: *en-segments
    dest: "assets/public/tr-segments.txt"
    url: "${vars.github}/xuhongzhi/ParaMA/HEAD/data/mit/gold.tur.txt"
  - <<: *en-segments
    dest: "assets/public/fi-segments.txt"
    url: "${vars.github}/xuhongzhi/ParaMA/HEAD/data/mit/gold.fin.txt"
  - dest: "assets/public/de-segments.txt"
    url: "${vars.github}/wrznr/deep-learning-bootcamp-2018/HEAD/code/de-dlexdb.data_corrected.txt"
    description: "Dsolve (Würzner, Jurish); repository GPL-3.0"
    extra: true
  - dest: "assets/public/ar-wikinews.ref"
    url: "${vars.github}/kdarwish/Farasa/HEAD/WikiNews.pos.ref"
    description: "WikiNews (QCRI); free to copy"
    extra: true
  - &en-chipmunk
    dest: "assets/public/en-chipmunk.txt"
    url: "${vars.github}/muelletm/cistern/HEAD/marmot/src/chipmunk/test/segmenter/data/eng/trn"
    description: "Chipmunk (Cotterell, Müller, Fraser, Schütze); repository GPL-3.0"
    extra: true
  - <<: *en-chipmunk
    dest: "assets/public/de-chipmunk.txt"
    url: "${vars.github}/muelletm/cistern/HEAD/marmot/src/chipmunk/test/segmenter/data/ger/trn"
  - <<: *en-chipmunk
    dest: "assets/public/tr-chipmunk.txt"
    url: "${vars.github}/muelletm/cistern/HEAD/marmot/src/chipmunk/test/segmenter/data/tur/trn"
  - <<: *en-chipmunk
    dest: "assets/public/fi-chipmunk.txt"
    url: "${vars.github}/muelletm/cistern/HEAD/marmot/src/chipmunk/test/segmenter/data/fin/trn"
  - dest: "assets/public/en-morpholex.txt"
    url: "${vars.github}/gokhanercan/OSimUnr-Generator/HEAD/Resources/Others/MorphoLEX2.txt"
    description: "MorphoLex (Sánchez-Gutiérrez, Mailhot, Deacon, Wilson); CC BY-NC-SA 4.0"
    extra: true
  - dest: "assets/public/de-families.txt"
    url: "${vars.github}/LeonieWeissweiler/CISTEM/HEAD/gold_standards/goldstandard1.txt"
    description: "CISTEM gold standard 1 (Weissweiler, Fraser); repository MIT"
    extra: true
  - &ar-treebank
    dest: "assets/public/ar-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Arabic-PADT/c4a942c1c4/ar-ud-dev.conllu"
    description: "UD Arabic-PADT (Zeman, Žabokrtský, Saleh); CC BY-NC-SA 3.0"
    extra: true
  - <<: *ar-treebank
    dest: "assets/public/ar-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Arabic-PADT/c4a942c1c4/ar-ud-test.conllu"
  - &de-treebank
    dest: "assets/public/de-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_German-GSD/297fcf3504/de_gsd-ud-dev.conllu"
    description: "UD German-GSD (Petrov, Seeker, McDonald and others); CC BY-SA 4.0"
    extra: true
  - <<: *de-treebank
    dest: "assets/public/de-treebank-test.conllu"
    url: "${vars.treebanks}/UD_German-GSD/297fcf3504/de_gsd-ud-test.conllu"
  - &el-treebank
    dest: "assets/public/el-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Greek-GDT/1485f849d5/el_gdt-ud-dev.conllu"
    description: "UD Greek-GDT (Prokopidis); CC BY-NC-SA 3.0"
    extra: true
  - <<: *el-treebank
    dest: "assets/public/el-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Greek-GDT/1485f849d5/el_gdt-ud-test.conllu"
  - <<: *el-treebank
    dest: "assets/public/el-treebank-train.conllu"
    url: "${vars.treebanks}/UD_Greek-GDT/1485f849d5/el_gdt-ud-train.conllu"
  - &en-treebank
    dest: "assets/public/en-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_English-EWT/15d613d844/en_ewt-ud-dev.conllu"
    description: "UD English-EWT (Silveira, Dozat, Manning and others); CC BY-SA 4.0"
    extra: true
  - <<: *en-treebank
    dest: "assets/public/en-treebank-test.conllu"
    url: "${vars.treebanks}/UD_English-EWT/15d613d844/en_ewt-ud-test.conllu"
  - &es-treebank
    dest: "assets/public/es-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Spanish-AnCora/642d3bc39e/es_ancora-ud-dev.conllu"
    description: "UD Spanish-AnCora (Martínez Alonso, Zeman); GNU GPL 3.0"
    extra: true
  - <<: *es-treebank
    dest: "assets/public/es-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Spanish-AnCora/642d3bc39e/es_ancora-ud-test.conllu"
  - &fi-treebank
    dest: "assets/public/fi-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Finnish-TDT/5e3a88a671/fi_tdt-ud-dev.conllu"
    description: "UD Finnish-TDT (Ginter, Kanerva, Laippala and others); CC BY-SA 4.0"
    extra: true
  - <<: *fi-treebank
    dest: "assets/public/fi-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Finnish-TDT/5e3a88a671/fi_tdt-ud-test.conllu"
  - &fr-treebank
    dest: "assets/public/fr-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_French-GSD/830e278230/fr_gsd-ud-dev.conllu"
    description: "UD French-GSD (de Marneffe, Guillaume, McDonald and others); CC BY-SA 4.0"
    extra: true
  - <<: *fr-treebank
    dest: "assets/public/fr-treebank-test.conllu"
    url: "${vars.treebanks}/UD_French-GSD/830e278230/fr_gsd-ud-test.conllu"
  - &hi-treebank
    dest: "assets/public/hi-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Hindi-HDTB/7515a7b28a/hi-ud-dev.conllu"
    description: "UD Hindi-HDTB; CC BY-NC-SA 4.0"
    extra: true
  - <<: *hi-treebank
    dest: "assets/public/hi-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Hindi-HDTB/7515a7b28a/hi-ud-test.conllu"
  - &hu-treebank
    dest: "assets/public/hu-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Hungarian-Szeged/8f08ba648e/hu_szeged-ud-dev.conllu"
    description: "UD Hungarian-Szeged (Farkas, Simkó, Szántó and others); CC BY-NC-SA 3.0"
    extra: true
  - <<: *hu-treebank
    dest: "assets/public/hu-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Hungarian-Szeged/8f08ba648e/hu_szeged-ud-test.conllu"
  - <<: *hu-treebank
    dest: "assets/public/hu-treebank-train.conllu"
    url: "${vars.treebanks}/UD_Hungarian-Szeged/8f08ba648e/hu_szeged-ud-train.conllu"
  - &id-treebank
    dest: "assets/public/id-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Indonesian-GSD/89491e4d51/id_gsd-ud-dev.conllu"
    description: "UD Indonesian-GSD (McDonald, Nivre, Zeman and others); CC BY-SA 4.0"
    extra: true
  - <<: *id-treebank
    dest: "assets/public/id-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Indonesian-GSD/89491e4d51/id_gsd-ud-test.conllu"
  - &ko-morphemes
    dest: "assets/public/ko-morphemes-dev.conllu"
    url: "${vars.treebanks}/UD_Korean-Kaist/ef244243b5/ko_kaist-ud-dev.conllu"
    description: "UD Korean-Kaist (Choi, Han, Hwang and others); CC BY-SA 4.0"
    extra: true
  - <<: *ko-morphemes
    dest: "assets/public/ko-morphemes-test.conllu"
    url: "${vars.treebanks}/UD_Korean-Kaist/ef244243b5/ko_kaist-ud-test.conllu"
  - &pl-treebank
    dest: "assets/public/pl-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Polish-PDB/27235e131f/pl_pdb-ud-dev.conllu"
    description: "UD Polish-PDB (Wróblewska, Zeman, Mašek and others); CC BY-NC-SA 4.0"
    extra: true
  - <<: *pl-treebank
    dest: "assets/public/pl-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Polish-PDB/27235e131f/pl_pdb-ud-test.conllu"
  - &ru-treebank
    dest: "assets/public/ru-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Russian-Taiga/3c64a056ed/ru_taiga-ud-dev.conllu"
    description: "UD Russian-Taiga (Lyashevskaya, Rudina, Vlasova and others); CC BY-SA 4.0"
    extra: true
  - <<: *ru-treebank
    dest: "assets/public/ru-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Russian-Taiga/3c64a056ed/ru_taiga-ud-test.conllu"
  - &tr-treebank
    dest: "assets/public/tr-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Turkish-BOUN/f828b02872/tr_boun-ud-dev.conllu"
    description: "UD Turkish-BOUN (Marşan, Akkurt, Türk and others); CC BY-SA 4.0"
    extra: true
  - <<: *tr-treebank
    dest: "assets/public/tr-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Turkish-BOUN/f828b02872/tr_boun-ud-test.conllu"
  - &ddo-glossed
    dest: "assets/public/ddo-glossed-train.txt"
    url: "${vars.github}/sigmorphon/2023glossingST/259be10aca/data/Tsez/ddo-train-track2-uncovered"
    description: "Field corpora of the SIGMORPHON 2023 glossing task (Ginn and others); CC BY-NC 4.0"
    extra: true
  - <<: *ddo-glossed
    dest: "assets/public/ddo-glossed-dev.txt"
    url: "${vars.github}/sigmorphon/2023glossingST/259be10aca/data/Tsez/ddo-dev-track2-uncovered"
  - <<: *ddo-glossed
    dest: "assets/public/ddo-glossed-test.txt"
    url: "${vars.github}/sigmorphon/2023glossingST/259be10aca/data/Tsez/ddo-test-track2-uncovered"
  - dest: "assets/public/hu-sigmorphon.tsv"
    url: "${vars.github}/sigmorphon/2022SegmentationST/ac161e1107/data/hun.word.dev.tsv"
    description: "SIGMORPHON 2022 segmentation task, from Wiktionary; CC BY-SA 3.0"
    extra: true
  - <<: *ddo-glossed
    dest: "assets/public/ntu-glossed-train.txt"
    url: "${vars.github}/sigmorphon/2023glossingST/259be10aca/data/Natugu/ntu-train-track2-uncovered"
  - <<: *ddo-glossed
    dest: "assets/public/ntu-glossed-dev.txt"
    url: "${vars.github}/sigmorphon/2023glossingST/259be10aca/data/Natugu/ntu-dev-track2-uncovered"
  - <<: *ddo-glossed
    dest: "assets/public/ntu-glossed-test.txt"
    url: "${vars.github}/sigmorphon/2023glossingST/259be10aca/data/Natugu/ntu-test-track2-uncovered"
  - dest: "assets/public/ru-tikhonov.txt"
    url: "${vars.github}/AlexeySorokin/NeuralMorphemeSegmentation/9ddd9ba181/data/test_Tikhonov_reformat.txt"
    description: "Tikhonov's dictionary of morphemes (Sorokin, Kravtsova); no licence stated"
    extra: true
  - <<: *ddo-glossed
    dest: "assets/public/usp-glossed-train.txt"
    url: "${vars.github}/sigmorphon/2023glossingST/259be10aca/data/Uspanteko/usp-train-track2-uncovered"
  - <<: *ddo-glossed
    dest: "assets/public/usp-glossed-dev.txt"
    url: "${vars.github}/sigmorphon/2023glossingST/259be10aca/data/Uspanteko/usp-dev-track2-uncovered"
  - <<: *ddo-glossed
    dest: "assets/public/usp-glossed-test.txt"
    url: "${vars.github}/sigmorphon/2023glossingST/259be10aca/data/Uspanteko/usp-test-track2-uncovered"
  - &bg-treebank
    dest: "assets/public/bg-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Bulgarian-BTB/b5cd6324b2/bg_btb-ud-dev.conllu"
    description: "UD Bulgarian-BTB (Simov, Osenova, Popel and others); CC BY-NC-SA 3.0"
    extra: true
  - <<: *bg-treebank
    dest: "assets/public/bg-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Bulgarian-BTB/b5cd6324b2/bg_btb-ud-test.conllu"
  - &cop-corpus
    dest: "assets/public/cop-corpus-dev.conllu"
    url: "${vars.treebanks}/UD_Coptic-Scriptorium/f14b8952b3/cop_scriptorium-ud-dev.conllu"
    description: "UD Coptic-Scriptorium (Abrams, Davidson, Zeldes); CC BY 4.0"
    extra: true
  - <<: *cop-corpus
    dest: "assets/public/cop-corpus-test.conllu"
    url: "${vars.treebanks}/UD_Coptic-Scriptorium/f14b8952b3/cop_scriptorium-ud-test.conllu"
  - <<: *cop-corpus
    dest: "assets/public/cop-corpus-train.conllu"
    url: "${vars.treebanks}/UD_Coptic-Scriptorium/f14b8952b3/cop_scriptorium-ud-train.conllu"
  - &da-treebank
    dest: "assets/public/da-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Danish-DDT/85faf86dc3/da_ddt-ud-dev.conllu"
    description: "UD Danish-DDT (Johannsen, Martínez Alonso, Plank); CC BY-SA 4.0"
    extra: true
  - <<: *da-treebank
    dest: "assets/public/da-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Danish-DDT/85faf86dc3/da_ddt-ud-test.conllu"
  - &fa-treebank
    dest: "assets/public/fa-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Persian-Seraji/e53af38f4a/fa_seraji-ud-dev.conllu"
    description: "UD Persian-Seraji (Seraji, Ginter, Nivre and others); CC BY-SA 4.0"
    extra: true
  - <<: *fa-treebank
    dest: "assets/public/fa-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Persian-Seraji/e53af38f4a/fa_seraji-ud-test.conllu"
  - dest: "assets/public/fil-unimorph.tsv"
    url: "${vars.github}/unimorph/tgl/799d79de33/tgl"
    description: "UniMorph's Tagalog verbs (Jennifer White); CC BY-SA 3.0"
    extra: true
  - &ga-corpus
    dest: "assets/public/ga-corpus-dev.conllu"
    url: "${vars.treebanks}/UD_Irish-IDT/ecefd4dfdd/ga_idt-ud-dev.conllu"
    description: "UD Irish-IDT (Lynn, Foster, McGuinness and others); CC BY-SA 3.0"
    extra: true
  - <<: *ga-corpus
    dest: "assets/public/ga-corpus-test.conllu"
    url: "${vars.treebanks}/UD_Irish-IDT/ecefd4dfdd/ga_idt-ud-test.conllu"
  - &hch-letters
    dest: "assets/public/hch-letters.txt"
    url: "${vars.github}/zoeyliu18/orange_chicken/0c20ce2d90/resources/wixarika_tgt"
    description: "Kann, Mager, Meza-Ruiz, Schütze (2018); no licence stated"
    extra: true
  - &he-treebank
    dest: "assets/public/he-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Hebrew-IAHLTwiki/29402e7c27/he_iahltwiki-ud-dev.conllu"
    description: "UD Hebrew-IAHLTwiki (Zeldes, Algom, Ordan and others); CC BY-SA 4.0"
    extra: true
  - <<: *he-treebank
    dest: "assets/public/he-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Hebrew-IAHLTwiki/29402e7c27/he_iahltwiki-ud-test.conllu"
  - &hy-corpus
    dest: "assets/public/hy-corpus-dev.conllu"
    url: "${vars.treebanks}/UD_Armenian-ArmTDP/90fe19c2cc/hy_armtdp-ud-dev.conllu"
    description: "UD Armenian-ArmTDP (Yavrumyan); CC BY-SA 4.0"
    extra: true
  - <<: *hy-corpus
    dest: "assets/public/hy-corpus-test.conllu"
    url: "${vars.treebanks}/UD_Armenian-ArmTDP/90fe19c2cc/hy_armtdp-ud-test.conllu"
  - &id-cuts
    dest: "assets/public/id-cuts-trn.txt"
    url: "${vars.github}/zoeyliu18/orange_chicken/0c20ce2d90/resources/supplement/seg/ind/trn"
    description: "Chipmunk (Cotterell, Müller, Fraser, Schütze); no licence stated"
    extra: true
  - <<: *id-cuts
    dest: "assets/public/id-cuts-tst.txt"
    url: "${vars.github}/zoeyliu18/orange_chicken/0c20ce2d90/resources/supplement/seg/ind/tst"
  - &is-treebank
    dest: "assets/public/is-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Icelandic-Modern/1544211214/is_modern-ud-dev.conllu"
    description: "UD Icelandic-Modern (Rúnarsson, Arnardóttir, Hafsteinsson and others); CC BY-SA 4.0"
    extra: true
  - <<: *is-treebank
    dest: "assets/public/is-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Icelandic-Modern/1544211214/is_modern-ud-test.conllu"
  - &ka-cuts
    dest: "assets/public/ka-cuts.txt"
    url: "${vars.github}/rnd2110/MorphAGram/f1fe95acd6/data/georgian/data/georgian.dev.gold"
    description: "MorphAGram (Eskander and others); no licence stated"
    extra: true
  - <<: *ka-cuts
    dest: "assets/public/ka-words.txt"
    url: "${vars.github}/rnd2110/MorphAGram/f1fe95acd6/data/georgian/data/georgian.train"
  - &kk-corpus
    dest: "assets/public/kk-corpus-test.conllu"
    url: "${vars.treebanks}/UD_Kazakh-KTB/e9f3b87a5f/kk_ktb-ud-test.conllu"
    description: "UD Kazakh-KTB (Makazhanov, Washington, Tyers); CC BY-SA 4.0"
    extra: true
  - <<: *kk-corpus
    dest: "assets/public/kk-corpus-train.conllu"
    url: "${vars.treebanks}/UD_Kazakh-KTB/e9f3b87a5f/kk_ktb-ud-train.conllu"
  - dest: "assets/public/lv-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Latvian-LVTB/aaedfc18ee/lv_lvtb-ud-dev.conllu"
    description: "UD Latvian-LVTB (Pretkalniņa, Rituma, Nešpore-Bērzkalne and others); CC BY-SA 4.0"
    extra: true
  - <<: *hch-letters
    dest: "assets/public/nah-letters.txt"
    url: "${vars.github}/zoeyliu18/orange_chicken/0c20ce2d90/resources/nahuatl_tgt"
  - &nb-treebank
    dest: "assets/public/nb-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Norwegian-Bokmaal/e83586ff8b/no_bokmaal-ud-dev.conllu"
    description: "UD Norwegian-Bokmaal (Øvrelid, Jørgensen, Hohle and others); CC BY-SA 4.0"
    extra: true
  - <<: *nb-treebank
    dest: "assets/public/nb-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Norwegian-Bokmaal/e83586ff8b/no_bokmaal-ud-test.conllu"
  - &nl-treebank
    dest: "assets/public/nl-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Dutch-LassySmall/7880e0bc4c/nl_lassysmall-ud-dev.conllu"
    description: "UD Dutch-LassySmall (Bouma, van Noord); CC BY-SA 4.0"
    extra: true
  - <<: *nl-treebank
    dest: "assets/public/nl-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Dutch-LassySmall/7880e0bc4c/nl_lassysmall-ud-test.conllu"
  - &se-corpus
    dest: "assets/public/se-corpus-test.conllu"
    url: "${vars.treebanks}/UD_North_Sami-Giella/5d84ca5b1c/sme_giella-ud-test.conllu"
    description: "UD North_Sami-Giella (Trosterud, Antonsen, Tyers); CC BY-SA 4.0"
    extra: true
  - <<: *se-corpus
    dest: "assets/public/se-corpus-train.conllu"
    url: "${vars.treebanks}/UD_North_Sami-Giella/5d84ca5b1c/sme_giella-ud-train.conllu"
  - &sh-treebank
    dest: "assets/public/sh-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Croatian-SET/54322513ea/hr_set-ud-dev.conllu"
    description: "UD Croatian-SET (Samardžić, Miletić, Ljubešić and others); CC BY-SA 4.0"
    extra: true
  - <<: *sh-treebank
    dest: "assets/public/sh-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Croatian-SET/54322513ea/hr_set-ud-test.conllu"
  - &sk-treebank
    dest: "assets/public/sk-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Slovak-SNK/d1ab58f827/sk_snk-ud-dev.conllu"
    description: "UD Slovak-SNK (Gajdošová, Šimková, Zeman); CC BY-SA 4.0"
    extra: true
  - <<: *sk-treebank
    dest: "assets/public/sk-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Slovak-SNK/d1ab58f827/sk_snk-ud-test.conllu"
  - &sl-treebank
    dest: "assets/public/sl-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Slovenian-SSJ/17011b12ea/sl_ssj-ud-dev.conllu"
    description: "UD Slovenian-SSJ (Dobrovoljc, Erjavec, Krek); CC BY-SA 4.0"
    extra: true
  - <<: *sl-treebank
    dest: "assets/public/sl-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Slovenian-SSJ/17011b12ea/sl_ssj-ud-test.conllu"
  - &uk-treebank
    dest: "assets/public/uk-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Ukrainian-IU/21f641ba61/uk_iu-ud-dev.conllu"
    description: "UD Ukrainian-IU (Kotsyba, Moskalevskyi, Romanenko); CC BY-NC-SA 4.0"
    extra: true
  - <<: *uk-treebank
    dest: "assets/public/uk-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Ukrainian-IU/21f641ba61/uk_iu-ud-test.conllu"
  - &ur-treebank
    dest: "assets/public/ur-treebank-dev.conllu"
    url: "${vars.treebanks}/UD_Urdu-UDTB/ed8da673c3/ur_udtb-ud-dev.conllu"
    description: "UD Urdu-UDTB (Bhat, Zeman); CC BY-NC-SA 4.0"
    extra: true
  - <<: *ur-treebank
    dest: "assets/public/ur-treebank-test.conllu"
    url: "${vars.treebanks}/UD_Urdu-UDTB/ed8da673c3/ur_udtb-ud-test.conllu"
  - &wo-corpus
    dest: "assets/public/wo-corpus-dev.conllu"
    url: "${vars.treebanks}/UD_Wolof-WTB/575a3ab646/wo_wtb-ud-dev.conllu"
    description: "UD Wolof-WTB (Dione); CC BY-SA 4.0"
    extra: true
  - <<: *wo-corpus
    dest: "assets/public/wo-corpus-test.conllu"
    url: "${vars.treebanks}/UD_Wolof-WTB/575a3ab646/wo_wtb-ud-test.conllu"
  - <<: *wo-corpus
    dest: "assets/public/wo-corpus-train.conllu"
    url: "${vars.treebanks}/UD_Wolof-WTB/575a3ab646/wo_wtb-ud-train.conllu"
  - &zu-nchlt
    dest: "assets/public/zu-nchlt-train.txt"
    url: "${vars.github}/DarkPr0digy/MORPH_SEGMENT/764f039dac/Conditional%20Random%20Fields/morphology/zulu/zulu.clean.train.conll"
    description: "NCHLT (CTexT, SADiLaR), surface cuts derived by program from its analyses (Moeng, Reay, Daniels, Buys); no licence stated"
    extra: true
  - <<: *zu-nchlt
    dest: "assets/public/zu-nchlt-dev.txt"
    url: "${vars.github}/DarkPr0digy/MORPH_SEGMENT/764f039dac/Conditional%20Random%20Fields/morphology/zulu/zulu.clean.dev.conll"
  - <<: *zu-nchlt
    dest: "assets/public/zu-nchlt-test.txt"
    url: "${vars.github}/DarkPr0digy/MORPH_SEGMENT/764f039dac/Conditional%20Random%20Fields/morphology/zulu/zulu.clean.test.conll"
  - &zu-tokens
    dest: "assets/public/zu-tokens-train.txt"
    url: "${vars.github}/DarkPr0digy/MORPH_SEGMENT/764f039dac/Conditional%20Random%20Fields/morphology/zulu/zulu.train.conll"
    description: "NCHLT (CTexT, SADiLaR); no licence stated"
    extra: true
  - <<: *zu-tokens
    dest: "assets/public/zu-tokens-test.txt"
    url: "${vars.github}/DarkPr0digy/MORPH_SEGMENT/764f039dac/Conditional%20Random%20Fields/morphology/zulu/zulu.test.conll"
  - &en-xquad
    dest: "assets/public/en-xquad.json"
    url: "${vars.github}/google-research-datasets/lareqa/HEAD/xquad-r/en.json"
    description: "XQuAD (Artetxe, Ruder, Yogatama), with the sentence breaks of LAReQA (Roy and others); CC BY-SA 4.0"
    extra: true
  - <<: *en-xquad
    dest: "assets/public/de-xquad.json"
    url: "${vars.github}/google-research-datasets/lareqa/HEAD/xquad-r/de.json"
  - <<: *en-xquad
    dest: "assets/public/tr-xquad.json"
    url: "${vars.github}/google-research-datasets/lareqa/HEAD/xquad-r/tr.json"
  - <<: *en-xquad
    dest: "assets/public/ar-xquad.json"
    url: "${vars.github}/google-research-datasets/lareqa/HEAD/xquad-r/ar.json"
  - <<: *en-xquad
    dest: "assets/public/es-xquad.json"
    url: "${vars.github}/google-research-datasets/lareqa/HEAD/xquad-r/es.json"
  - <<: *en-xquad
    dest: "assets/public/ru-xquad.json"
    url: "${vars.github}/google-research-datasets/lareqa/HEAD/xquad-r/ru.json"
  - <<: *en-xquad
    dest: "assets/public/el-xquad.json"
    url: "${vars.github}/google-research-datasets/lareqa/HEAD/xquad-r/el.json"
  - <<: *en-xquad
    dest: "assets/public/hi-xquad.json"
    url: "${vars.github}/google-research-datasets/lareqa/HEAD/xquad-r/hi.json"
  - &fi-tydi
    dest: "assets/public/fi-tydi-dev.json"
    url: "${vars.github}/sagorbrur/tydiqa-language-specific/HEAD/language_data/finnish/finnish_tydiqa_dev.json"
    description: "TyDi QA (Clark and others); repository Apache-2.0, Wikipedia's text CC BY-SA"
    extra: true
  - <<: *fi-tydi
    dest: "assets/public/ru-tydi-dev.json"
    url: "${vars.github}/sagorbrur/tydiqa-language-specific/HEAD/language_data/russian/russian_tydiqa_dev.json"
  - <<: *fi-tydi
    dest: "assets/public/ar-tydi-dev.json"
    url: "${vars.github}/sagorbrur/tydiqa-language-specific/HEAD/language_data/arabic/arabic_tydiqa_dev.json"
  - <<: *fi-tydi
    dest: "assets/public/id-tydi-dev.json"
    url: "${vars.github}/sagorbrur/tydiqa-language-specific/HEAD/language_data/indonesian/indonesian_tydiqa_dev.json"
  - <<: *fi-tydi
    dest: "assets/public/ko-tydi-dev.json"
    url: "${vars.github}/sagorbrur/tydiqa-language-specific/HEAD/language_data/korean/korean_tydiqa_dev.json"
  - <<: *fi-tydi
    dest: "assets/public/ko-tydi-train.json"
    url: "${vars.github}/sagorbrur/tydiqa-language-specific/HEAD/language_data/korean/korean_tydiqa_train.json"
  - <<: *fi-tydi
    dest: "assets/public/en-tydi-dev.json"
    url: "${vars.github}/sagorbrur/tydiqa-language-specific/HEAD/language_data/english/english_tydiqa_dev.json"
  - <<: *fi-tydi
    dest: "assets/public/en-tydi-train.json"
    url: "${vars.github}/sagorbrur/tydiqa-language-specific/HEAD/language_data/english/english_tydiqa_train.json"
  - dest: "assets/public/fr-piaf.json"
    url: "${vars.github}/etalab-ia/piaf-code/HEAD/piaf-v1.0.json"
    description: "PIAF (Keraron and others, Etalab); repository MIT, Wikipedia's text CC BY-SA"
    extra: true

workflows:
  train: [fit, show]
  paper: [paper-tables, paper-plots]

# The quotes keep a path in one piece. Where the system passes them on, the programs drop them.
commands:
  - name: fit
    help: "Prepare the words, train a forest on them, and print a few analyses"
    script:
      - >-
        python -m spacy_morphforest train "${vars.wordlist}" --lang ${vars.lang}
        --text "${vars.text}" --vectors "${vars.vectors}" --annotations "${vars.annotations}"
        --dictionary "${vars.dictionary}" --config "${vars.config}" --download --output training/model-last
    deps: ["${vars.config}"]
    outputs: ["training/model-last"]
    no_skip: true

  - name: show
    help: "Print the trained model's commonest affixes"
    script:
      - "python -m spacy_morphforest info training/model-last --top 6"
    deps: ["training/model-last"]
    no_skip: true

  - name: evaluate
    help: "Score the trained model against vars.gold"
    script:
      - 'python -m spacy_morphforest evaluate training/model-last "${vars.gold}"'
    deps: ["training/model-last"]
    no_skip: true

  - name: package
    help: "Build an installable package of the trained model"
    script:
      - "python -m spacy package training/model-last packages --force"
    deps: ["training/model-last"]
    no_skip: true

  - name: clean
    help: "Remove trained models and packages"
    script:
      - "python -m spacy_morphforest.cli.project"
    no_skip: true

  - name: bundle
    help: "Train the bundled models again, from wordfreq's lists and simplemma's dictionaries"
    script:
      - "python -m scripts.bundle"
    outputs: ["spacy_morphforest/pretrained"]
    no_skip: true

  - name: data
    help: "Turn the public files in assets/public into the folder vars.data"
    script:
      - 'python -m benchmarks.data assets/public "${vars.data}"'
    no_skip: true

  - name: accuracy
    help: "Train in each language of vars.data, and print the scoreboard"
    script:
      - 'python -m benchmarks.scoreboard "${vars.data}"'
    no_skip: true

  - name: gate
    help: "Train a few small models on vars.data, and fail if a score has fallen"
    script:
      - 'python -m benchmarks.gate "${vars.data}"'
    no_skip: true

  - name: judge
    help: "Fit the shared judge and the ranker of lemmas again, on vars.data"
    script:
      - 'python -m scripts.judge "${vars.data}"'
      - 'python -m scripts.ranker "${vars.data}"'
    no_skip: true

  - name: paper-tables
    help: "Run the paper's systems on vars.data. Finished runs are kept in results/"
    script:
      - 'python -m benchmarks.paper "${vars.data}" tables'
    outputs: ["results/paper/tables.md"]
    no_skip: true

  - name: paper-plots
    help: "Draw the paper's figures. Finished runs are kept in results/"
    script:
      - 'python -m benchmarks.paper "${vars.data}" plots'
    outputs: ["results/paper/rounds.png"]
    no_skip: true
