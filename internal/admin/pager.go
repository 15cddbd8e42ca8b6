package admin

import (
	"maps"
	"net/http"
	"net/url"
	"strconv"

	"github.com/dottrina/dottrina/internal/web"
)

// A pager is a place in a long list.
type pager struct {
	Number, Last         int
	Here, Previous, Next string

	offset int // of its first item
}

// newPager takes a page beyond the end for the last, since the list shrinks as it is worked on.
func newPager(r *http.Request, total, size int, filters url.Values) pager {
	asked, _ := strconv.Atoi(web.Parameters(r).Get("page")) // anything else is the first
	p := pager{Last: max(1, (total+size-1)/size)}
	p.Number = min(max(asked, 1), p.Last)
	p.offset = (p.Number - 1) * size
	address := func(n int) string {
		if n < 1 || n > p.Last {
			return ""
		}
		query := url.Values{"page": {strconv.Itoa(n)}}
		maps.Copy(query, filters)
		maps.DeleteFunc(query, func(_ string, values []string) bool { return values[0] == "" })
		return r.URL.Path + "?" + query.Encode()
	}
	p.Here, p.Previous, p.Next = address(p.Number), address(p.Number-1), address(p.Number+1)
	return p
}
