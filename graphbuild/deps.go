package graphbuild

import (
	"context"

	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

func (b *build) addDependencies(ctx context.Context) error { return ctx.Err() }

func outsideFiles(_ *source.Tree, poms []string) []string { return poms }
