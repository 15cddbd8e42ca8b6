package store

import (
	"fmt"
	"iter"
	"math/bits"
	"strings"
	"sync"
	"sync/atomic"

	"modernc.org/sqlite/vtab"

	"github.com/dottrina/dottrina/internal/fact"
)

// This file shows a [Table] to SQLite as a virtual table. A module is registered for the whole process,
// so each join leaves its tables on offer under a number, which their declarations give.

var (
	offers    sync.Map // of *offered, by number
	lastOffer atomic.Int64
	register  = sync.OnceValue(func() error { return vtab.RegisterModule(nil, "offered", module{}) })
)

type offered struct {
	number string
	tables map[string]Table
	// err is the first failure of a table, which SQLite would reduce to its text.
	err error
}

func offer(tables map[string]Table) (o *offered, release func(), err error) {
	o = &offered{number: fmt.Sprint(lastOffer.Add(1)), tables: tables}
	if err := register(); err != nil {
		return nil, nil, err
	}
	offers.Store(o.number, o)
	return o, func() { offers.Delete(o.number) }, nil
}

func (o *offered) declarations() string {
	var script strings.Builder
	for name := range o.tables {
		fmt.Fprintf(&script, `CREATE VIRTUAL TABLE "%s" USING offered(%s);`, name, o.number)
	}
	return script.String()
}

type module struct{}

func (m module) Create(ctx vtab.Context, args []string) (vtab.Table, error) {
	return m.Connect(ctx, args)
}

// Connect gets the names of the module, the database and the table, then the declaration's arguments.
func (module) Connect(ctx vtab.Context, args []string) (vtab.Table, error) {
	o, found := offers.Load(args[len(args)-1])
	if !found {
		return nil, fmt.Errorf("no table %s is on offer", args[2])
	}
	table := virtualTable{o.(*offered), o.(*offered).tables[args[2]]}
	return table, ctx.Declare(`CREATE TABLE x (a TEXT, b TEXT, c TEXT, d TEXT)`)
}

type virtualTable struct {
	*offered
	rows Table
}

// BestIndex asks for one value of each column that has any, and notes those columns as bits.
func (virtualTable) BestIndex(info *vtab.IndexInfo) error {
	var known uint
	for column := range len(Row{}) {
		for i, c := range info.Constraints {
			if c.Column == column && c.Usable && c.Op == vtab.OpEQ {
				info.Constraints[i].ArgIndex = bits.OnesCount(known)
				known |= 1 << column
				break
			}
		}
	}
	info.IdxNum, info.EstimatedRows = int64(known), 1<<(4*(len(Row{})-bits.OnesCount(known)))
	info.EstimatedCost = float64(info.EstimatedRows)
	return nil
}

func (t virtualTable) Open() (vtab.Cursor, error) {
	return &cursor{virtualTable: t, stop: func() {}}, nil
}
func (virtualTable) Disconnect() error { return nil }
func (virtualTable) Destroy() error    { return nil }

type cursor struct {
	virtualTable
	next  func() (Row, error, bool)
	stop  func()
	row   Row
	count int64
	more  bool
}

func (c *cursor) Filter(known int, _ string, values []vtab.Value) error {
	var pattern Row
	for column := range pattern {
		if known&(1<<column) != 0 {
			text, _ := values[0].(string) // all our values are
			pattern[column], values = fact.Term(text), values[1:]
		}
	}
	c.stop()
	c.next, c.stop = iter.Pull2(c.rows(pattern))
	return c.Next()
}

func (c *cursor) Next() (err error) {
	if c.row, err, c.more = c.next(); err != nil && c.err == nil {
		c.err = err
	}
	c.count++
	return err
}

func (c *cursor) Eof() bool                        { return !c.more } //nolint:revive // the interface's name
func (c *cursor) Column(i int) (vtab.Value, error) { return string(c.row[i]), nil }
func (c *cursor) Rowid() (int64, error)            { return c.count, nil }

func (c *cursor) Close() error {
	c.stop()
	return nil
}
