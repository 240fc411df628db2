import type { ComponentProps, ReactNode } from 'react';
import { type Role, roles } from '../account/roles.ts';
import { Select } from '../ui/select.tsx';

const options = Object.entries(roles).map(([role, { label, may }]) => ({
  value: role as Role,
  label,
  hint: `Can ${may}`,
}));

export function RoleSelect(props: Omit<ComponentProps<typeof Select<Role>>, 'options'>): ReactNode {
  return <Select options={options} {...props} />;
}
