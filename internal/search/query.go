package search

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// patience is how long a command waits for another one that is updating the index.
const patience = 20 * time.Second

// Query answers a query for a command: from the index if that is free, else through the server
// that holds it.
func Query(ctx context.Context, st *store.Store, q index.Query) (Results, error) {
	for deadline := time.Now().Add(patience); ; {
		results, err := queryIndex(ctx, st, q)
		if errors.Is(err, index.ErrLocked) {
			results, err = queryServer(ctx, st, q)
		}
		if !errors.Is(err, ErrNotReady) {
			return results, err
		}
		if time.Now().After(deadline) {
			return results, fmt.Errorf("%w; another process is updating it, so try again shortly", err)
		}
		select {
		case <-ctx.Done():
			return Results{}, context.Cause(ctx)
		case <-time.After(100 * time.Millisecond):
		}
	}
}

func queryIndex(ctx context.Context, st *store.Store, q index.Query) (results Results, err error) {
	h, err := take(ctx, st)
	if err != nil {
		return Results{}, err
	}
	defer func() { err = errors.Join(err, h.index.Close()) }()
	if err := UpdateLinks(ctx, st); err != nil {
		return Results{}, err
	}
	for range 2 { // the second round rebuilds what the first found damaged
		if _, err = h.catchUp(ctx); err == nil {
			results, err = h.search(ctx, dictionary.Keep(thesaurus.NewLibrary(st)), q)
		}
		if !errors.Is(err, index.ErrDamaged) {
			break
		}
	}
	return results, err
}

// queryServer asks page by page, because the server keeps its pages short.
func queryServer(ctx context.Context, st *store.Store, q index.Query) (Results, error) {
	const pageSize = 100
	address, err := os.ReadFile(filepath.Join(st.Dir(), serverNote))
	if err != nil || len(address) == 0 {
		return Results{}, ErrNotReady
	}
	parameters := url.Values{"q": {q.Text}, "sort": {string(q.Sort)}}
	for facet, values := range q.Filters {
		parameters[string(facet)] = values
	}
	if q.EveryCopy {
		parameters.Set("copies", "all")
	}
	if q.After > 0 {
		parameters.Set("after", strconv.FormatInt(q.After, 10))
	}
	if q.Literal {
		parameters.Set("expand", "no")
	}
	if q.NoFacets {
		parameters.Set("facets", "none")
	}
	var all Results
	for done := 0; done == 0 || done < min(q.Limit, all.Total-q.Offset); done += pageSize {
		parameters.Set("offset", strconv.Itoa(q.Offset+done))
		parameters.Set("limit", strconv.Itoa(min(pageSize, q.Limit-done)))
		page, err := get(ctx, string(address)+"/api/search?"+parameters.Encode())
		if err != nil {
			return Results{}, err
		}
		if done > 0 {
			// What arrives between two pages may be on neither, and must stay new to the caller.
			page.Hits, page.Latest = append(all.Hits, page.Hits...), all.Latest
		}
		all = page
	}
	return all, nil
}

// local goes through no proxy: the server is on this machine.
var local = &http.Client{Transport: &http.Transport{}, Timeout: patience}

func get(ctx context.Context, address string) (Results, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return Results{}, fmt.Errorf("asking the running server: %w", err)
	}
	resp, err := local.Do(req)
	if err != nil {
		return Results{}, fmt.Errorf("%w: asking the running server: %w", ErrNotReady, err)
	}
	defer func() { _ = resp.Body.Close() }()
	var answer struct {
		Results
		Error string `json:"error"`
	}
	err = json.NewDecoder(resp.Body).Decode(&answer)
	switch {
	case resp.StatusCode == http.StatusServiceUnavailable, resp.StatusCode == http.StatusTooManyRequests:
		return Results{}, ErrNotReady
	case err != nil:
		return Results{}, fmt.Errorf("reading the running server's answer (%s): %w", resp.Status, err)
	case resp.StatusCode == http.StatusBadRequest:
		return Results{}, index.QueryError(answer.Error)
	case resp.StatusCode != http.StatusOK:
		return Results{}, fmt.Errorf("the running server answered %s: %s", resp.Status, answer.Error)
	}
	return answer.Results, nil
}
