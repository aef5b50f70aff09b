import { Navigate, useLocation } from 'react-router';

/** A released address. "Renew warrants" lists its officers by department. */
export default function DepartmentRosterPage() {
  return <Navigate to={`/warrant-rosters/new${useLocation().search}`} replace />;
}
