import './records.css';

import { PanelLeft, WrapText } from 'lucide-react';
import { IconButton } from '../controls/icon-button.tsx';
import { useWindowKeys } from '../controls/keys.ts';
import { Split, usePaneToggle } from '../controls/split.tsx';
import { savePreferences, usePreferences } from '../engine/preferences.ts';
import { useSession } from '../engine/session.ts';
import { BookmarkList } from '../notebook/bookmark-list.tsx';
import { ExportButton } from '../notebook/export-dialog.tsx';
import { HighlightRules } from '../notebook/highlight-rules.tsx';
import { QueryBar } from '../query/query-bar.tsx';
import { DetailPane } from './detail/detail-pane.tsx';
import { Sidebar } from './facets/sidebar.tsx';
import { GoToTime } from './go-to-time.tsx';
import { TimeChart } from './histogram/time-chart.tsx';
import { focusTable, toggleContext } from './table/table-actions.ts';
import { TablePane } from './table/table-pane.tsx';
import { useTable } from './table/table-state.ts';

const SIDEBAR_WIDTH = 232;

export function RecordsView() {
  const wrap = usePreferences((preferences) => preferences.wrap);
  const [hasSidebar, toggleSidebar] = usePaneToggle('sidebar', SIDEBAR_WIDTH);
  const toggleWrap = () => savePreferences({ wrap: !wrap });
  useWindowKeys({ w: toggleWrap, s: toggleSidebar, c: toggleContext });

  return (
    <>
      <QueryBar onLeave={focusTable}>
        <HighlightRules />
        <BookmarkList />
        <ExportButton />
        <GoToTime />
        <IconButton
          icon={WrapText}
          label="Wrap long lines"
          keys="w"
          aria-pressed={wrap}
          onClick={toggleWrap}
        />
        <IconButton
          icon={PanelLeft}
          label={hasSidebar ? 'Hide the sidebar' : 'Show the sidebar'}
          keys="s"
          onClick={toggleSidebar}
        />
      </QueryBar>
      <Split name="sidebar" side="left" size={SIDEBAR_WIDTH} least={160} pane={hasSidebar && <Sidebar />}>
        <Chart />
        <TableAndDetail />
      </Split>
    </>
  );
}

function Chart() {
  const result = useSession((session) => session.summary);
  return result?.histogram && <TimeChart histogram={result.histogram} query={result.query} />;
}

function TableAndDetail() {
  const shown = useTable((table) => table.shown);
  return (
    <Split
      name="detail"
      side="bottom"
      size={Math.round(innerHeight * 0.33)}
      least={90}
      pane={shown !== null && <DetailPane id={shown} />}
    >
      <TablePane />
    </Split>
  );
}
