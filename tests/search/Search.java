import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.miscellaneous.StemmerOverrideFilter;
import org.apache.lucene.analysis.synonym.*;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;

/**
 * Builds a chain, indexes documents, and prints for each query the documents that it finds, and
 * last the number of postings. Each line of the input is a word for what it gives, and then its
 * arguments, cut by tabs.
 */
public class Search {
  public static void main(String[] arguments) throws Exception {
    Path folder = Paths.get(arguments[0]);
    CustomAnalyzer.Builder chain = CustomAnalyzer.builder(folder);
    List<String> documents = new ArrayList<>(), queries = new ArrayList<>();
    String[] last = null;
    for (String line : Files.readAllLines(folder.resolve("input"), StandardCharsets.UTF_8)) {
      String[] cells = line.split("\t", -1);
      String[] options = Arrays.copyOfRange(cells, 2, cells.length);
      switch (cells[0]) {
        case "tokenizer": chain.withTokenizer(cells[1], options); break;
        case "filter": chain.addTokenFilter(cells[1], options); break;
        case "document": documents.add(cells[1]); break;
        case "query": queries.add(cells[1]); break;
        default: last = cells;
      }
    }
    Analyzer analyzer = chain.build();
    if (last != null) analyzer = asElasticsearch(analyzer, last, folder.resolve(last[1]));

    ByteBuffersDirectory index = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig(analyzer))) {
      for (String text : documents) {
        writer.addDocument(List.of(new TextField("body", text, Field.Store.NO)));
      }
    }
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(index));
    for (String text : queries) {
      Query query = new QueryBuilder(analyzer).createBooleanQuery("body", text);
      List<Integer> found = new ArrayList<>();
      if (query != null) for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) found.add(hit.doc);
      System.out.println(found);
    }
    System.out.println(searcher.getIndexReader().getSumDocFreq("body"));
  }

  /** Elasticsearch parses synonyms with the chain before them, and has its own override syntax. */
  static Analyzer asElasticsearch(Analyzer before, String[] filter, Path file) throws Exception {
    String type = filter[0];
    boolean expand = Boolean.parseBoolean(filter[2]);
    SolrSynonymParser synonyms = new SolrSynonymParser(true, expand, before);
    StemmerOverrideFilter.Builder overrides = new StemmerOverrideFilter.Builder(false);
    if (type.equals("synonym")) {
      synonyms.parse(Files.newBufferedReader(file));
    } else {
      for (String rule : Files.readAllLines(file)) {
        if (rule.startsWith("#")) continue;
        String[] sides = rule.split("=>");
        for (String word : sides[0].split(",")) overrides.add(word.trim(), sides[1].trim());
      }
    }
    SynonymMap map = synonyms.build();
    StemmerOverrideFilter.StemmerOverrideMap stems = overrides.build();
    return new AnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
      protected Analyzer getWrappedAnalyzer(String field) {
        return before;
      }

      protected TokenStreamComponents wrapComponents(String field, TokenStreamComponents parts) {
        TokenStream tokens = parts.getTokenStream();
        tokens = type.equals("synonym")
            ? new SynonymFilter(tokens, map, false) : new StemmerOverrideFilter(tokens, stems);
        return new TokenStreamComponents(parts.getSource(), tokens);
      }
    };
  }
}
