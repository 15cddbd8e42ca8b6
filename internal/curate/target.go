package curate

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/extent"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/version"
	"github.com/dottrina/dottrina/record"
)

const recordPrefix = "record:"

// A Target is what can be classified: a record, or a provision or a range of them.
type Target struct {
	// Key is as in [store.Classification], and Title is for people.
	Key, Title string
	// Record is set for a record. Otherwise Act and Path are.
	Record *record.Record
	Act    cite.ID
	Path   act.Path

	sent   *record.Record // without the editors' subjects
	text   *act.Act
	trails []act.Trail
	// gone says why the target can only lose classifications.
	gone error
}

func (c *Curator) recordID(key string) string {
	return "oai:" + c.store.Domain() + ":" + strings.TrimPrefix(key, recordPrefix)
}

// targetName words a target's key without looking it up.
func targetName(key string) string {
	if name, isRecord := strings.CutPrefix(key, recordPrefix); isRecord {
		return name
	}
	work, _, _ := strings.Cut(key, "~")
	path := act.PathOf(cite.ID(key))
	switch last := path.Last(); {
	case len(path) == 1 && last.Kind == act.Article && last.Through != "":
		return "artt. " + last.Number + "–" + last.Through + " " + cite.ID(work).Label()
	case string(path.In(cite.ID(work))) == key:
		return cite.ID(key).Label()
	}
	return cite.ID(work).Label() + ", " + path.String()
}

// Target finds a record by its identifier, whole or from its source on, or by the address of its page;
// or a provision by a citation or as "URN~art3..5". A whole act stands for its record.
func (c *Curator) Target(ctx context.Context, name string) (*Target, error) {
	t, err := c.target(ctx, strings.TrimSpace(name))
	if err != nil || t.gone == nil {
		return t, err
	}
	rows, err := c.rowsOf(ctx, t)
	if err == nil && len(rows) == 0 {
		return nil, t.gone
	}
	return t, err
}

func (c *Curator) target(ctx context.Context, name string) (*Target, error) {
	if _, id, isPage := strings.Cut(name, "/record/"); isPage && strings.Contains(name, "://") {
		name, _ = url.PathUnescape(id) // if it fails, no record has the empty name
	}
	id := name
	switch work, path, isLaw := provision(name); {
	case isLaw && len(path) > 0:
		return c.provisionTarget(ctx, work, path)
	case isLaw:
		id = store.RecordID(c.store.Domain(), store.Acts().Name, string(work))
	case !strings.Contains(name, ":"):
		return nil, refuse(noTarget, name)
	case c.store.RecordKey(name) == "":
		id = c.recordID(name)
	}
	r, err := c.store.Record(ctx, id)
	if errors.Is(err, record.ErrNotFound) {
		return nil, refuse(noRecord, name)
	} else if err != nil {
		return nil, err
	}
	t := &Target{Key: c.store.RecordKey(id), Title: r.DC.First(record.Title), Record: &r}
	if t.Title == "" {
		t.Title = targetName(t.Key)
	}
	if r.Deleted {
		t.gone = refuse(noRecord, name)
	}
	sent, err := c.store.RecordAsSent(ctx, id)
	t.sent = &sent
	return t, err
}

const articleNumber = `(\d+(?:[- ]?` + act.Suffix + `)?)`

// articleRange matches "artt. 3-5 l. 241/1990" and "articoli da 3 a 5-bis della legge …".
var articleRange = regexp.MustCompile(`(?i)^art(?:t?\.?|icoli)\s*(?:da\s+)?` + articleNumber +
	`\s*(?:\.\.|[-–]|\sa\s)\s*` + articleNumber + `,?\s+(?:del(?:la|lo)?\s+)?(.+)$`)

func provision(name string) (work cite.ID, path act.Path, ok bool) {
	if m := articleRange.FindStringSubmatch(name); m != nil {
		step := act.Step{Kind: act.Article, Number: act.Number(act.Article, m[1])}
		if last := act.Number(act.Article, m[2]); last != step.Number {
			step.Through = last
		}
		name = m[3] + "~" + step.String()
	}
	if whole, part, found := strings.Cut(name, "~"); found {
		id, err := statute.Resolve(whole)
		if path, pathErr := act.ParsePath(part); err == nil && pathErr == nil {
			return id.Work(), path, true
		}
	}
	id, err := statute.Resolve(name)
	if err != nil || strings.HasPrefix(name, "oai:") {
		return "", nil, false
	}
	return id.Work(), act.PathOf(id), true
}

func (c *Curator) provisionTarget(ctx context.Context, work cite.ID, path act.Path) (*Target, error) {
	t := &Target{Key: string(work) + "~" + path.String(), Act: work, Path: path}
	t.Title = targetName(t.Key)
	v, err := c.acts.Version(ctx, work, version.Options{})
	if early, ok := errors.AsType[version.TooEarlyError](err); ok {
		v, err = c.acts.Version(ctx, work, version.Options{At: early.First})
	}
	switch {
	case errors.Is(err, version.ErrNoText):
		t.gone = refuse(noAct, work.Label())
	case err != nil:
		return nil, err
	default:
		t.text = v.Act
		if t.trails, err = v.Trails(path, nil); err != nil {
			t.gone = lacking(v.Act, work, path)
		}
	}
	return t, nil
}

// lacking says why a path leads nowhere in an act. Of a range of articles, it names the end at fault.
func lacking(text *act.Act, work cite.ID, path act.Path) *Refusal {
	ends := path.Last()
	if len(path) > 1 || ends.Kind != act.Article {
		return refuse(noPart, work.Label(), path.String())
	}
	for _, number := range []string{ends.Number, cmp.Or(ends.Through, ends.Number)} {
		if _, err := text.Find(act.Path{{Kind: act.Article, Number: number}}); err != nil {
			return refuse(noPart, work.Label(), "art. "+number)
		}
	}
	return refuse(backwards, ends.Number, ends.Through)
}

// rowsOf returns the editors' classifications of a target, and of the provisions that take it in.
func (c *Curator) rowsOf(ctx context.Context, t *Target) (rows []store.Classification, err error) {
	prefix := t.Key
	if t.Record == nil {
		prefix = string(t.Act) + "~"
	}
	all, err := c.store.ClassificationsUnder(ctx, prefix)
	for _, row := range all {
		if row.Target == t.Key || t.within(act.PathOf(cite.ID(row.Target))) {
			rows = append(rows, row)
		}
	}
	return rows, err
}

// within reports whether all of a provision is in another.
func (t *Target) within(outer act.Path) bool {
	if len(t.trails) == 0 {
		return false
	}
	inside := map[*act.Node]bool{}
	for _, trail := range extent.Trails(t.text, outer) {
		for n := range trail.Node().All() {
			inside[n] = true
		}
	}
	return inside[t.trails[0].Node()] && inside[t.trails[len(t.trails)-1].Node()]
}
