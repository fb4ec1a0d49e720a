import static org.apache.lucene.analysis.miscellaneous.WordDelimiterGraphFilter.*;

import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.miscellaneous.*;
import org.apache.lucene.analysis.pattern.PatternReplaceFilter;
import org.apache.lucene.analysis.synonym.*;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;

/**
 * Builds a chain, indexes documents, and prints for each query its best ten documents. Then it
 * prints the number of postings, and the seconds that the chain took to build. Each line of the
 * input is a word for what it gives, and then its arguments, cut by tabs.
 */
public class Search {
  public static void main(String[] arguments) throws Exception {
    Path folder = Paths.get(arguments[0]);
    CustomAnalyzer.Builder chain = CustomAnalyzer.builder(folder);
    List<String> documents = new ArrayList<>(), queries = new ArrayList<>();
    List<String[]> elasticFilters = new ArrayList<>();
    boolean sums = false;
    List<String> lines = Files.readAllLines(folder.resolve("input"), StandardCharsets.UTF_8);
    long start = System.nanoTime();
    for (String line : lines) {
      String[] cells = line.split("\t", -1);
      String[] options = Arrays.copyOfRange(cells, 2, cells.length);
      switch (cells[0]) {
        case "tokenizer": chain.withTokenizer(cells[1], options); break;
        case "filter": chain.addTokenFilter(cells[1], options); break;
        case "stopwords":
          Files.write(folder.resolve("spelled-out"), Arrays.asList(options));
          chain.addTokenFilter("stop", "words", "spelled-out");
          break;
        case "sum": sums = true; break;
        case "document": documents.add(cells[1]); break;
        case "query": queries.add(cells[1]); break;
        default: elasticFilters.add(cells);
      }
    }
    Analyzer analyzer = chain.build();
    for (String[] filter : elasticFilters) {
      analyzer = followedBy(analyzer, asElasticsearch(analyzer, filter, folder));
    }
    double seconds = (System.nanoTime() - start) / 1e9;

    ByteBuffersDirectory index = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig(analyzer))) {
      for (String text : documents) {
        writer.addDocument(List.of(new TextField("body", text, Field.Store.NO)));
      }
    }
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(index));
    for (String text : queries) {
      Query query =
          sums ? summed(analyzer, text) : new QueryBuilder(analyzer).createBooleanQuery("body", text);
      List<Integer> found = new ArrayList<>();
      if (query != null) for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) found.add(hit.doc);
      System.out.println(found);
    }
    System.out.println(searcher.getIndexReader().getSumDocFreq("body"));
    System.out.println(seconds);
  }

  /** A clause for each term, as Solr makes with synonymQueryStyle="as_distinct_terms". */
  static Query summed(Analyzer analyzer, String text) throws IOException {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    try (TokenStream tokens = analyzer.tokenStream("body", text)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        query.add(new TermQuery(new Term("body", term.toString())), BooleanClause.Occur.SHOULD);
      }
      tokens.end();
    }
    return query.build();
  }

  /** Elasticsearch parses synonyms with the chain before them, and has its own override syntax. */
  static UnaryOperator<TokenStream> asElasticsearch(Analyzer before, String[] filter, Path folder)
      throws Exception {
    if (filter[0].equals("replace")) {
      return tokens -> new PatternReplaceFilter(tokens, Pattern.compile(filter[1]), filter[2], true);
    }
    if (filter[0].equals("delimiter")) {
      List<String> off = Arrays.asList(filter);
      int flags = GENERATE_WORD_PARTS | GENERATE_NUMBER_PARTS
          | (off.contains("split_on_case_change") ? 0 : SPLIT_ON_CASE_CHANGE)
          | (off.contains("split_on_numerics") ? 0 : SPLIT_ON_NUMERICS)
          | (off.contains("stem_english_possessive") ? 0 : STEM_ENGLISH_POSSESSIVE);
      byte[] types = WordDelimiterIterator.DEFAULT_WORD_DELIM_TABLE;
      return tokens ->
          new WordDelimiterGraphFilter(tokens, !off.contains("adjust_offsets"), types, flags, null);
    }
    Path file = folder.resolve(filter[1]);
    if (filter[0].equals("stemmer_override")) {
      StemmerOverrideFilter.Builder overrides = new StemmerOverrideFilter.Builder(false);
      for (String rule : Files.readAllLines(file)) {
        if (rule.startsWith("#")) continue;
        String[] sides = rule.split("=>");
        for (String word : sides[0].split(",")) overrides.add(word.trim(), sides[1].trim());
      }
      StemmerOverrideFilter.StemmerOverrideMap stems = overrides.build();
      return tokens -> new StemmerOverrideFilter(tokens, stems);
    }
    SolrSynonymParser parser = new SolrSynonymParser(true, Boolean.parseBoolean(filter[2]), before);
    parser.parse(Files.newBufferedReader(file));
    SynonymMap map = parser.build();
    return tokens -> new SynonymFilter(tokens, map, false);
  }

  static Analyzer followedBy(Analyzer before, UnaryOperator<TokenStream> filter) {
    return new AnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
      protected Analyzer getWrappedAnalyzer(String field) {
        return before;
      }

      protected TokenStreamComponents wrapComponents(String field, TokenStreamComponents parts) {
        return new TokenStreamComponents(parts.getSource(), filter.apply(parts.getTokenStream()));
      }
    };
  }
}
