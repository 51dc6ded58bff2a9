import type { ReactNode } from 'react'
import type { ProductId } from '../model/product.ts'

const CLAY = '#c4653f'
const CREAM = '#fbf3e4'
const IRON = '#39434a'
const STEEL = '#a9b4b9'
const OAK = '#c08f55'
const COFFEE = '#5a3622'
const GLASS = '#ffffff99'
const SAGE = '#5f8570'
const SHADE = '#0000001f'

// Each stands on the line y = 100 of a 160 by 120 canvas.
const drawings: Record<ProductId, ReactNode> = {
  mug: (
    <>
      <path d="M101 57h6a13 13 0 0 1 0 27h-6" stroke={CREAM} strokeWidth="7" />
      <path d="M52 46h50v42a12 12 0 0 1-12 12H64a12 12 0 0 1-12-12Z" fill={CREAM} />
      <path d="M52 78q12 6 25 1t25 0v9a12 12 0 0 1-12 12H64a12 12 0 0 1-12-12Z" fill={CLAY} />
      <path d="M70 37c-6-7 5-9 0-16m14 16c-6-7 5-9 0-16" stroke={GLASS} strokeWidth="3" />
    </>
  ),
  kettle: (
    <>
      <path d="M58 91c-22 0-8-38-28-42" stroke={IRON} strokeWidth="5" />
      <path d="M98 55h17" stroke={IRON} strokeWidth="4" />
      <path d="m116 54 11 29" stroke={OAK} strokeWidth="9" />
      <rect x="75" y="34" width="12" height="11" rx="3" fill={OAK} />
      <path d="M64 44h34l11 50q1 6-5 6H58q-6 0-5-6Z" fill={IRON} />
      <path d="m69 56-6 33" stroke="#ffffff33" strokeWidth="3" />
    </>
  ),
  dripper: (
    <>
      <path d="M104 59c22-2 16 24-10 22" stroke={SAGE} strokeWidth="6" />
      <path d="M46 36q32-9 64 0l-8 16H54Z" fill={CREAM} />
      <path d="M44 47h68L90 94H66Z" fill={SAGE} />
      <path d="m62 56 10 29m6-29v29m16-29L84 85" stroke={SHADE} strokeWidth="3" />
      <rect x="50" y="93" width="56" height="7" rx="3.5" fill={SAGE} />
    </>
  ),
  carafe: (
    <>
      <path d="M59 22h42L88 54l19 36q4 10-7 10H60q-11 0-7-10l19-36Z" fill={GLASS} />
      <path d="M64 75h32l8 16q2 6-5 6H61q-7 0-5-6Z" fill={COFFEE} />
      <path d="M67 45h26l-3 9 4 9H66l4-9Z" fill={OAK} />
      <path d="M70 54h20l7 13" stroke={COFFEE} strokeWidth="2" />
    </>
  ),
  grinder: (
    <>
      <path d="M76 42V31h18l8-4h12" stroke={IRON} strokeWidth="3.5" />
      <circle cx="115" cy="21" r="7" fill={COFFEE} />
      <rect x="59" y="39" width="34" height="61" rx="6" fill={IRON} />
      <path d="M59 49h34v31H59Z" fill={OAK} />
      <path d="M67 54v21m9-17v13m9-17v21" stroke={SHADE} strokeWidth="2" />
    </>
  ),
  moka: (
    <>
      <path d="M99 41h12q5 0 5 5l-2 18" stroke={IRON} strokeWidth="6" />
      <circle cx="79" cy="24" r="4.5" fill={IRON} />
      <path d="m79 26 23 11-8 31 9 32H55l9-32-5-19-11-12h9Z" fill={CLAY} />
      <path d="m79 26 23 11-8 31 9 32H88l-3-32 3-31Z" fill={SHADE} />
      <path d="M57 37h44" stroke={SHADE} strokeWidth="2" />
      <rect x="62" y="64" width="34" height="8" rx="2" fill={STEEL} />
    </>
  ),
  press: (
    <>
      <path d="M99 51h11q6 0 6 6v23q0 6-6 6H99" stroke={IRON} strokeWidth="5" />
      <rect x="56" y="40" width="44" height="60" rx="5" fill={GLASS} />
      <path d="M59 63h38v34H59Z" fill={COFFEE} />
      <path d="M78 22v39m-18 0h36M57 86h42M57 98h42" stroke={OAK} strokeWidth="3.5" />
      <path d="M54 43c0-14 48-14 48 0Z" fill={OAK} />
      <circle cx="78" cy="19" r="5" fill={IRON} />
    </>
  ),
  beans: (
    <>
      <path d="M58 30h44l5 65q0 5-5 5H58q-5 0-5-5Z" fill={OAK} />
      <rect x="56" y="24" width="48" height="10" rx="2" fill={COFFEE} />
      <rect x="63" y="49" width="34" height="39" rx="3" fill={CREAM} />
      <ellipse cx="80" cy="64" rx="7" ry="9" fill={COFFEE} />
      <path d="M81 55c-6 7 4 11-2 18" stroke={CREAM} strokeWidth="1.5" />
      <path d="M72 80h16" stroke={CLAY} strokeWidth="2.5" />
    </>
  ),
}

/** A drawing of a product. It is decoration: the name is always beside it. */
export function ProductPicture({ id }: { readonly id: ProductId }): ReactNode {
  return (
    <svg className="picture" data-product={id} viewBox="0 0 160 120" aria-hidden="true">
      <ellipse cx="80" cy="101" rx="40" ry="4" fill={SHADE} />
      {drawings[id]}
    </svg>
  )
}
