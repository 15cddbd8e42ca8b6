package portal

import "github.com/dottrina/dottrina/internal/web"

type link = web.Link

// A folded list shows its first items, and the rest on request.
type folded[T any] struct{ Shown, More []T }

// fold never hides a lone item, which takes no more room than the offer to show it.
func fold[T any](items []T, shown int) folded[T] {
	if len(items) <= shown+1 {
		shown = len(items)
	}
	return folded[T]{items[:shown], items[shown:]}
}
