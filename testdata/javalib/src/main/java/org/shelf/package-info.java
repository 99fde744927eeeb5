/**
 * Books, the catalog that holds them, and loans to members.
 *
 * <p>Start with {@link org.shelf.Catalogs#inMemory()}.
 */
package org.shelf;
