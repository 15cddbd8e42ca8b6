package search

import (
	"context"

	"github.com/dottrina/dottrina/internal/relation"
)

// Inverse names the relation that holds the other way round: isPartOf for hasPart.
func (f *Follower) Inverse(ctx context.Context, relationType string) (string, error) {
	graph, err := relation.Open(ctx, f.store)
	if err != nil {
		return "", err
	}
	for _, t := range graph.Types() {
		switch relationType {
		case t.Name:
			return t.Inverse, nil
		case t.Inverse:
			return t.Name, nil
		}
	}
	return "", relation.UnknownTypeError(relationType)
}
