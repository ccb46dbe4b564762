package view

import (
	"strings"

	"edgewise/trace"
)

// Switches implements trace.Recording.
func (r *Recording) Switches() []trace.Switch {
	if r.switches == nil {
		r.switches = r.listSwitches()
	}
	return r.switches
}

func (r *Recording) listSwitches() []trace.Switch {
	list, index := []trace.Switch{}, map[string]int{}
	for _, s := range r.g.Switches {
		index[s.Name] = len(list)
		at := r.g.Sources.Location(s.Pos)
		list = append(list, trace.Switch{Name: s.Name, Kind: s.Kind, On: s.On, Source: at, Members: s.Members})
		if s.Kind == "rule" && strings.Contains(s.Name, ":") {
			list[len(list)-1].Text = r.g.Sources.TextAt(s.Pos)
		}
	}
	for id := trace.RuleID(1); id < r.g.Start; id++ {
		rule := &r.g.Rules[id]
		name := rule.Name
		if name == "" && r.IsEntry(rule) {
			continue
		} else if name == "" {
			name = r.g.LineName(rule.Pos)
		}
		if _, listed := index[name]; !listed {
			index[name] = len(list)
			list = append(list, trace.Switch{Name: name, Kind: "rule", On: true, Source: r.g.Sources.Location(rule.Pos)})
		}
		s := &list[index[name]]
		if s.Rules = append(s.Rules, id); len(s.Rules) == 1 {
			s.Text = r.Rule(id).Text
		} else if len(s.Rules) == 2 {
			s.Text += " | …"
		}
	}
	for _, id := range r.g.ConstraintIDs() {
		if i, listed := index[r.g.Constraint(id).Name]; listed {
			list[i].Rules = append(list[i].Rules, id)
		}
	}
	for i, s := range r.g.Switches {
		for _, member := range s.Within {
			if list[index[member]].Kind != "group" {
				list[i].Rules = append(list[i].Rules, list[index[member]].Rules...)
			}
		}
	}
	return list
}
