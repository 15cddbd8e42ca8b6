package portal

import (
	"strconv"

	"github.com/dottrina/dottrina/index"
)

// A pager leads to the pages around this one, the first and the last.
type pager struct {
	Previous, Next string
	// Pages has a link with no address for each gap.
	Pages []link
}

func newPager(q index.Query, page, last int) pager {
	var p pager
	if last == 1 {
		return p
	}
	if page > 1 {
		p.Previous = pageAddress(q, page-1)
	}
	if page < last {
		p.Next = pageAddress(q, page+1)
	}
	shown := 0
	for _, n := range []int{1, page - 2, page - 1, page, page + 1, page + 2, last} {
		if n <= shown || n > last {
			continue
		}
		if n > shown+1 {
			p.Pages = append(p.Pages, link{})
		}
		p.Pages = append(p.Pages, link{Text: strconv.Itoa(n), Address: pageAddress(q, n), Current: n == page})
		shown = n
	}
	return p
}
