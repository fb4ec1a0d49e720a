title: "spacy-morphforest"
description: "Learn a morphological forest from a word list, and package it as a spaCy pipeline."

# Override any of these, as in: spacy project run train . --vars.lang tr
vars:
  lang: "en"
  # Without a word list or a text, wordfreq's list for the language is used.
  wordlist: ""
  text: ""
  vectors: ""
  annotations: ""
  config: "configs/default.cfg"
  gold: "assets/sample-en"
  # A folder for each language, laid out as docs/formats.md says. The benchmarks read it.
  data: "data"

directories: ["assets", "configs", "training", "packages"]

# The public gold sets. Fetch them with: spacy project assets --extra
assets:
  - dest: "assets/public/en-segments.txt"
    url: "https://raw.githubusercontent.com/xuhongzhi/ParaMA/HEAD/data/mit/gold.eng.txt"
    description: "Morpho Challenge 2005-2010; no licence stated"
    extra: true
  - dest: "assets/public/tr-segments.txt"
    url: "https://raw.githubusercontent.com/xuhongzhi/ParaMA/HEAD/data/mit/gold.tur.txt"
    description: "Morpho Challenge 2005-2010; no licence stated"
    extra: true
  - dest: "assets/public/fi-segments.txt"
    url: "https://raw.githubusercontent.com/xuhongzhi/ParaMA/HEAD/data/mit/gold.fin.txt"
    description: "Morpho Challenge 2005-2010; no licence stated"
    extra: true
  - dest: "assets/public/de-segments.txt"
    url: "https://raw.githubusercontent.com/wrznr/deep-learning-bootcamp-2018/HEAD/code/de-dlexdb.data_corrected.txt"
    description: "Dsolve (Würzner, Jurish); repository GPL-3.0"
    extra: true
  - dest: "assets/public/ar-wikinews.ref"
    url: "https://raw.githubusercontent.com/kdarwish/Farasa/HEAD/WikiNews.pos.ref"
    description: "WikiNews (QCRI); free to copy; needs converting to a word and its segments"
    extra: true
  - dest: "assets/public/en-chipmunk.txt"
    url: "https://raw.githubusercontent.com/muelletm/cistern/HEAD/marmot/src/chipmunk/test/segmenter/data/eng/trn"
    description: "Chipmunk (Cotterell, Müller, Fraser, Schütze); repository GPL-3.0"
    extra: true
  - dest: "assets/public/de-chipmunk.txt"
    url: "https://raw.githubusercontent.com/muelletm/cistern/HEAD/marmot/src/chipmunk/test/segmenter/data/ger/trn"
    description: "Chipmunk (Cotterell, Müller, Fraser, Schütze); repository GPL-3.0"
    extra: true
  - dest: "assets/public/tr-chipmunk.txt"
    url: "https://raw.githubusercontent.com/muelletm/cistern/HEAD/marmot/src/chipmunk/test/segmenter/data/tur/trn"
    description: "Chipmunk (Cotterell, Müller, Fraser, Schütze); repository GPL-3.0"
    extra: true
  - dest: "assets/public/fi-chipmunk.txt"
    url: "https://raw.githubusercontent.com/muelletm/cistern/HEAD/marmot/src/chipmunk/test/segmenter/data/fin/trn"
    description: "Chipmunk (Cotterell, Müller, Fraser, Schütze); repository GPL-3.0"
    extra: true
  - dest: "assets/public/en-morpholex.txt"
    url: "https://raw.githubusercontent.com/gokhanercan/OSimUnr-Generator/HEAD/Resources/Others/MorphoLEX2.txt"
    description: "MorphoLex (Sánchez-Gutiérrez, Mailhot, Deacon, Wilson); CC BY-NC-SA 4.0; needs converting to one family a line"
    extra: true
  - dest: "assets/public/de-families.txt"
    url: "https://raw.githubusercontent.com/LeonieWeissweiler/CISTEM/HEAD/gold_standards/goldstandard1.txt"
    description: "CISTEM gold standard 1 (Weissweiler, Fraser); repository MIT"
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
        --config "${vars.config}" --output training/model-last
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
    help: "Train the bundled models again, from wordfreq alone"
    script:
      - "python -m spacy_morphforest.pretrained"
    outputs: ["spacy_morphforest/pretrained"]
    no_skip: true

  - name: accuracy
    help: "Train in each language of vars.data, and print the scoreboard"
    script:
      - 'python -m benchmarks.scoreboard "${vars.data}"'
    no_skip: true

  - name: judge
    help: "Fit the shared judge of paradigms again, on the lemmas in vars.data"
    script:
      - 'python -m benchmarks.judge "${vars.data}"'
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
