package jsonl

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/internal/testenv"
)

const pythonPackage = `
-- shop/__init__.py --
raise SystemExit("the package was run")
from ._cart import Cart
from .goods import *
-- shop/_cart.py --
from shop import Item, goods as g

class Cart(g.Box):
    limit: "g.Item | None"

    def __init__(self): self.empty()

    def put(self, items: list[Item]) -> "Cart":
        """Puts items in the café's cart.

        >>> Cart().put([])
        """
        return Cart()

    async def _pay(self, Item): Item()
-- shop/goods.py --
from typing import overload

class Item:
    def __init__(self): ...

class Box:
    def empty(self): ...
    def put(self, items): ...

try:
    @overload
    def price(item: int): ...
    @deprecated("use Item")
    def price(item):
        "Returns a price."
except ImportError:
    pass
-- shop/old.py --
print "Python 2"
-- shop/tests/test_cart.py --
import shop.goods
def test_price(): shop.price(1)
`

func TestPythonScript(t *testing.T) {
	cmd := exec.Command(testenv.Program(t, "python3"), testenv.Path("scripts/python_graph.py"), filepath.Join(fixture.Folder(t, pythonPackage), "shop"))
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil || !strings.Contains(stderr.String(), "old.py: skipped") {
		t.Fatalf("%v: %s", err, &stderr)
	}
	g, report, err := load(t.Context(), string(out))
	if err != nil || report.Warnings != nil {
		t.Fatal(err, report)
	}

	var edges, ranked []string
	for n := range g.All() {
		for e := range g.Out(n) {
			if e.Kind != graph.Member {
				edges = append(edges, g.ID(n)+" "+e.Kind.String()+" "+g.ID(e.To))
			}
		}
		if g.Flags(n).Has(graph.Ranked) && g.Kind(n) == graph.Method {
			ranked = append(ranked, g.ID(n))
		}
	}
	if diff := cmp.Diff([]string{
		"shop.Cart inherits shop.goods.Box",
		"shop.Cart.__init__ calls shop.goods.Box.empty",
		"shop.Cart.limit holds shop.goods.Item",
		"shop.Cart.put param shop.goods.Item",
		"shop.Cart.put returns shop.Cart",
		"shop.Cart.put calls shop.Cart.__init__",
		"shop.Cart.put overrides shop.goods.Box.put",
		"shop.tests.test_cart.test_price calls shop.goods.price",
	}, edges); diff != "" {
		t.Errorf("edges (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff(strings.Fields(`shop.Cart.__init__ shop.Cart.put shop.goods.Box.empty shop.goods.Box.put
		shop.goods.Item.__init__ shop.goods.price`), ranked); diff != "" {
		t.Errorf("ranked methods (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff(graph.Node{
		ID: "shop.Cart.put", Kind: graph.Method, Flags: graph.Exported | graph.Ranked, Language: "python", Name: "put",
		Signature: "def put(self, items: list[Item]) -> 'Cart'", Doc: "Puts items in the café's cart.\n\n\t>>> Cart().put([])",
		Source: "shop", File: "shop/_cart.py", Line: 8,
	}, g.Node(g.Find("shop.Cart.put"))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if price := g.Node(g.Find("shop.goods.price")); price.Doc != "Returns a price." || !price.Flags.Has(graph.Deprecated) {
		t.Errorf("an overloaded function is %+v", price)
	}
}
