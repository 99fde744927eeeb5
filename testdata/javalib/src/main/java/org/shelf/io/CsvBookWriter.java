package org.shelf.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.shelf.Book;

/**
 * Writes books to a CSV file, one to a line. Commas in titles become spaces.
 *
 * <table>
 *   <caption>Columns</caption>
 *   <tr><th>Position</th><th>Content</th></tr>
 *   <tr><td>1</td><td>ISBN</td></tr>
 *   <tr><td>2</td><td>genre</td></tr>
 *   <tr><td>3</td><td>title</td></tr>
 *   <tr><td>4 and on</td><td>authors</td></tr>
 * </table>
 */
public class CsvBookWriter implements BookWriter {
    private final Writer out;

    /** Writes to a stream of characters. */
    public CsvBookWriter(Writer out) {
        this.out = out;
    }

    /** Creates or replaces a file, in UTF-8. */
    public CsvBookWriter(Path file) throws IOException {
        this(Files.newBufferedWriter(file));
    }

    @Override
    public void write(Book book) throws IOException {
        String authors = String.join(",", book.getAuthors());
        out.write(String.join(",", book.getIsbn(), book.getGenre().name(), book.getTitle().replace(',', ' '), authors));
        out.write('\n');
    }

    /** Flushes what was written, and closes the destination. */
    @Override
    public void close() throws IOException {
        out.close();
    }
}
