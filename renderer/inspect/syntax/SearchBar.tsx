import { ChevronDown, ChevronsDownUp, ChevronsUpDown, ChevronUp, type LucideIcon, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { figure } from '../../core/controls/figures.ts';
import { SEARCH_BOX } from '../commands.ts';
import { countBelow, type Session } from '../session.ts';

function Action({
  label,
  icon: Icon,
  disabled,
  run,
}: {
  label: string;
  icon: LucideIcon;
  disabled?: boolean;
  run(): void;
}): ReactNode {
  return (
    <button type="button" className="quiet-button" aria-label={label} title={label} disabled={disabled} onClick={run}>
      <Icon />
    </button>
  );
}

export function SearchBar({ session, matches }: { session: Session; matches: Int32Array }): ReactNode {
  const { field, query } = session.use();
  const before = countBelow(matches, field);
  const isOnMatch = matches[before] === field;
  const next = (): void => session.selectField(matches[before + Number(isOnMatch)] ?? matches[0] ?? -1);
  const previous = (): void => session.selectField(matches.at(before - 1) ?? -1);
  const tally = isOnMatch ? `${figure(before + 1)} of ${figure(matches.length)}` : `${figure(matches.length)} found`;
  return (
    <div className="bar slim">
      <div className="search grow">
        <Search />
        <input
          id={SEARCH_BOX}
          aria-label="Search fields"
          placeholder="Name, or name=value"
          spellCheck={false}
          value={query}
          onChange={(event) => session.use.setState({ query: event.target.value })}
          onFocus={(event) => event.target.select()}
          onKeyDown={(event) => {
            if (event.key === 'Enter') (event.shiftKey ? previous : next)();
            if (event.key === 'Escape') event.currentTarget.blur();
          }}
        />
        {query.trim() !== '' && <output aria-label="Matches">{tally}</output>}
      </div>
      <Action label="Previous match" icon={ChevronUp} disabled={matches.length === 0} run={previous} />
      <Action label="Next match" icon={ChevronDown} disabled={matches.length === 0} run={next} />
      <Action label="Unfold all" icon={ChevronsUpDown} run={() => session.foldAll(true)} />
      <Action label="Fold all" icon={ChevronsDownUp} run={() => session.foldAll(false)} />
    </div>
  );
}
