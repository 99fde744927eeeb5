package graphbuild

import (
	"github.com/apigraph/apigraph/graphbuild/internal/classfile"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/golang"
	"github.com/apigraph/apigraph/graphbuild/internal/java"
	"github.com/apigraph/apigraph/graphbuild/internal/javadoc"
	"github.com/apigraph/apigraph/graphbuild/internal/jsonl"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// extractors lists the front ends. Each is given all trees, and takes the files that are its own.
func extractors() []frontend.Extractor {
	return []frontend.Extractor{
		golang.Extract,
		java.Extract,
		jsonl.Extract,
	}
}

// stubbers lists what can stand in for missing Java sources, the most telling first.
func stubbers() []stubber {
	return []stubber{{source.Page, javadoc.Stubs}, {source.Class, classfile.Stubs}}
}
