/** Finds books in a catalog, with filters, sorting and paging. */
package org.shelf.search;
