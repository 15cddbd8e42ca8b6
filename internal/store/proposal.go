package store

import (
	"database/sql"
	"net/url"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// The crawler proposes and the editors dispose. Their decisions are applied here, under the write
// lock, so that no crawl or remap can overwrite one that was taken after it read the page.

// A proposal is the record that the crawler would give a page.
type proposal struct {
	record.Record
	confidence float64
	// unwanted says why the crawler would leave the page out, if it would.
	unwanted string
}

// Propose publishes the record of a crawled page, or skips it if it is unwanted for some reason;
// unless the editors have decided otherwise. confidence is the classifier's in its branch.
func (src Source) Propose(r *record.Record, confidence float64, unwanted string) *Change {
	p := &proposal{*r, confidence, unwanted}
	c := p.change(src)
	c.proposal = p
	return c
}

// Move is [Source.Delete] for a page that is now under another identifier. What was decided about
// it goes with it.
func (src Source) Move(from, to string) *Change {
	c := src.Delete(from)
	c.movedTo = to
	return c
}

func (p *proposal) change(src Source) *Change {
	if p.unwanted != "" {
		return src.Skip(p.Provenance, p.Data, p.unwanted)
	}
	return src.Publish(&p.Record)
}

// SiteOf names the site of an address as the crawler does: its host and port, without "www.".
func SiteOf(address string) string {
	u, err := url.Parse(address)
	if err != nil {
		return ""
	}
	return strings.TrimPrefix(strings.ToLower(u.Host), "www.")
}

// applyToPage is apply for the changes of a crawl.
func (e *editor) applyToPage(c *Change) (Outcome, error) {
	page, known := e.page(`p.name = ?`, c.name)
	switch {
	case c.proposal == nil && known && c.action == remove:
		e.withdraw(page, c.movedTo)
	case c.proposal == nil:
	case known:
		return e.enact(page, c.proposal, c), e.err
	case c.action == publish:
		address := c.proposal.Provenance[0].Identifier
		e.exec(insertPage, c.name, e.source, address, SiteOf(address), c.proposal.confidence)
		if page, _ = e.page(`p.name = ?`, c.name); page.Blocked {
			return e.enact(page, c.proposal, c), e.err
		}
	}
	return e.apply(c)
}

const insertPage = `INSERT INTO pages (name, source_id, address, site, published, confidence)
	VALUES (?, ?, ?, ?, 1, ?)`

func (e *editor) page(where string, args ...any) (Page, bool) {
	if found := query(e, scanPage, selectPages+` WHERE `+where, args...); len(found) > 0 {
		return found[0], true
	}
	return Page{}, false
}

// enact makes a page's record what the editors want of a proposal. asProposed is the change that the
// crawler wants.
func (e *editor) enact(page Page, p *proposal, asProposed *Change) Outcome {
	src, c := Source{Name: page.Source}, asProposed
	if page.Verdict != "" || page.Blocked && p.unwanted == "" {
		whole := asProposed
		if p.unwanted != "" {
			whole = src.Publish(&p.Record)
		}
		e.exec(`INSERT OR REPLACE INTO proposals VALUES (?, ?, ?, ?, ?, ?, ?)`,
			page.ID, p.unwanted, whole.branches, whole.provenance, whole.description, whole.text, whole.original)
		if page.Blocked || page.Verdict.Rejects() {
			c = &Change{action: remove, name: page.name}
		} else {
			c = src.Publish(new(page.Correction.Apply(p.Record)))
		}
	} else {
		e.exec(`DELETE FROM proposals WHERE page_id = ?`, page.ID)
	}
	e.exec(`UPDATE pages SET published = ?, confidence = ? WHERE id = ?`,
		c.action == publish, p.confidence, page.ID)
	outcome, _ := e.apply(c) // the editor keeps the error
	if c.action == remove && outcome != Deleted {
		return Skipped
	}
	return outcome
}

// standing returns the crawler's last word on a page, or nil if that was to withdraw it.
func (e *editor) standing(page Page) *proposal {
	found := query(e, scanProposal, selectProposal, page.ID, page.name)
	if len(found) == 0 {
		return nil
	}
	found[0].confidence = page.Confidence
	return &found[0]
}

// A record that nothing overrules is its own proposal.
const selectProposal = `
	SELECT unwanted, branches, provenance, description, text, original FROM proposals WHERE page_id = ?1
	UNION ALL
	SELECT '', branches, provenance, description, text, original FROM records
		WHERE name = ?2 AND deleted = 0 AND NOT EXISTS (SELECT 1 FROM proposals WHERE page_id = ?1)`

func scanProposal(rows *sql.Rows) (p proposal, err error) {
	row := recordRow{format: string(record.FormatWeb), kind: string(record.TypeWeb)}
	err = rows.Scan(&p.unwanted, &row.branches, &row.provenance, &row.description, &row.text, &row.original)
	if err == nil {
		p.Record, err = row.decode("")
	}
	return p, err
}

// revise brings a page's record into line with what has just been decided.
func (e *editor) revise(id int64) {
	if page, found := e.page(`p.id = ?`, id); found {
		if p := e.standing(page); p != nil {
			e.enact(page, p, p.change(Source{Name: page.Source}))
		}
	}
}

// withdraw notes that a page has gone or moved. A decision stays, in case it comes back.
func (e *editor) withdraw(page Page, movedTo string) {
	e.exec(`DELETE FROM proposals WHERE page_id = ?`, page.ID)
	e.exec(`UPDATE pages SET published = 0 WHERE id = ?`, page.ID)
	if movedTo == "" {
		return
	}
	name := recordName(page.Source, movedTo)
	if there, taken := e.page(`p.name = ?`, name); taken {
		if there.Verdict != "" || page.Verdict == "" {
			return
		}
		e.exec(`UPDATE proposals SET page_id = ? WHERE page_id = ?`, page.ID, there.ID)
		e.exec(`DELETE FROM pages WHERE id = ?`, there.ID)
	}
	e.exec(`UPDATE pages SET name = ?, address = ?, site = ? WHERE id = ?`,
		name, movedTo, SiteOf(movedTo), page.ID)
	e.revise(page.ID)
}
