import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;

/**
 * Builds an analyser from Lucene's factories, as Solr does, indexes documents, and prints for each
 * query its best ten. Each line of the input is a word for what it gives, and then its arguments.
 */
public class Search {
  public static void main(String[] arguments) throws Exception {
    Path folder = Paths.get(arguments[0]);
    CustomAnalyzer.Builder chain = CustomAnalyzer.builder(folder);
    List<String> documents = new ArrayList<>(), queries = new ArrayList<>();
    for (String line : Files.readAllLines(folder.resolve("input"), StandardCharsets.UTF_8)) {
      String[] cells = line.split("\t", -1);
      String[] options = Arrays.copyOfRange(cells, 2, cells.length);
      switch (cells[0]) {
        case "tokenizer": chain.withTokenizer(cells[1], options); break;
        case "filter": chain.addTokenFilter(cells[1], options); break;
        case "document": documents.add(cells[1]); break;
        default: queries.add(cells[1]);
      }
    }
    Analyzer analyzer = chain.build();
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
  }
}
