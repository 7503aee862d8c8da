import java.nio.file.*;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.*;
import org.apache.lucene.store.ByteBuffersDirectory;

/** Indexes documents.tsv with synonyms and without, and prints the ids that each query of a file finds. */
public class Search {
  public static void main(String[] arguments) throws Exception {
    search(Recipe.analyzer(), "typed.txt");
    search(new StandardAnalyzer(), "expanded.txt");
  }

  static void search(Analyzer analyzer, String queries) throws Exception {
    var directory = new ByteBuffersDirectory();
    try (var writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
      for (String line : Files.readAllLines(Path.of("documents.tsv"))) {
        var document = new Document();
        document.add(new StoredField("id", line.split("\t")[0]));
        document.add(new TextField("text", line.split("\t")[1], Field.Store.NO));
        writer.addDocument(document);
      }
    }
    var searcher = new IndexSearcher(DirectoryReader.open(directory));
    for (String line : Files.readAllLines(Path.of(queries))) {
      for (ScoreDoc hit : searcher.search(new QueryParser("text", analyzer).parse(line), 100).scoreDocs) {
        System.out.print(searcher.doc(hit.doc).get("id") + " ");
      }
      System.out.println();
    }
  }
}
